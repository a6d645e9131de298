/* The modules of one lot that are still to be tested, and the nests that take them. Each module
 * goes to exactly one nest, and one that its nest could not load goes to another. Each nest calls
 * these functions from its own thread. */
#pragma once

#include "station/session/nest.h"

typedef struct ModuleQueue ModuleQueue;

/* It holds `count` modules without a serial, and those that are added. A queue that gets none is
 * for modules that are scanned: it is finished only by module_queue_end(). */
ModuleQueue *module_queue_new(guint count);
void module_queue_free(ModuleQueue *queue);

/* These two come before any module is taken. The queue borrows `serial`. */
void module_queue_add_serial(ModuleQueue *queue, const char *serial);
void module_queue_add_nest(ModuleQueue *queue, const Nest *nest);

/* Admits the next module to the nest, and returns its serial and position. NULL with no error if
 * none is left. The first listed serials go to the nests in the order of their numbers. */
NextModule *module_queue_take(ModuleQueue *queue, Nest *nest, bool *files_changed, GError **error);

/* After a module was taken, one of these two says what became of it. Later calls do nothing. */
void module_queue_started(ModuleQueue *queue, const Nest *nest);
void module_queue_put_back(ModuleQueue *queue, const Nest *nest);

/* No more modules are taken. */
void module_queue_end(ModuleQueue *queue);

bool module_queue_is_finished(ModuleQueue *queue);

/* How many of its modules were never started. */
guint module_queue_left(ModuleQueue *queue);

/* The listed ones among those, for the caller to free. */
GStrv module_queue_serials_left(ModuleQueue *queue);

/* The nest takes no more modules. With `unless_last` it stays if no other nest would be left, and
 * the result is then false. */
bool module_queue_remove_nest(ModuleQueue *queue, Nest *nest, bool unless_last);
