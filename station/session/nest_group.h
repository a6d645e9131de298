/* The nests that one program drives: that of a bench file, and those that its `other_nests` names.
 * Each has its own connection to the database. Nests whose files name one chamber share it. */
#pragma once

#include "station/session/nest.h"

enum {
    MOST_NESTS = 4
};

/* Anyone may read `count` and `nests`. */
typedef struct {
    int count;
    Nest *nests[MOST_NESTS];

    Db *dbs[MOST_NESTS];
    GMutex lock;
    char *serials[MOST_NESTS]; /* of the modules under test */
    int errors[MOST_NESTS];    /* runs in a row that were not judged */
    bool retired[MOST_NESTS];
} NestGroup;

/* Touches no instrument. Borrows `folders`. */
NestGroup *nest_group_new(const char *db_path, const char *bench_path, const char *const *folders,
                          GError **error);
void nest_group_free(NestGroup *group); /* powers off */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NestGroup, nest_group_free)

/* The functions below are called by the thread of the `nest`. */

/* Waits until a module may be loaded into the nest, which a shared chamber can delay. */
bool nest_group_await_loading(Nest *nest, GCancellable *cancellable, GError **error);

/* As nest_test(), but ERROR_INPUT if that serial is being tested in another nest. */
RunResult *nest_group_test(NestGroup *group, Nest *nest, const TestRequest *request,
                           GError **error);

/* A broken nest ends each run quickly, and would take nearly every module from the sound ones. So
 * this retires a nest that could not judge its last two, unless it is the only one left. */
bool nest_group_retire_if_broken(NestGroup *group, Nest *nest);

/* The nest will test no more modules. */
void nest_group_retire(NestGroup *group, Nest *nest);
