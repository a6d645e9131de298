/* Carries out Lua on the live bench, a line at a time, for an engineer at a prompt. It has the
 * functions of a procedure's step, within the same ratings. Nothing of it reaches the station's
 * database, so it counts for no lot. */
#pragma once

#include "station/run/run.h"
#include "station/session/bench_session.h"

typedef struct Console Console;

typedef struct {
    Operator *attendant;
    GCancellable *cancellable; /* it ends a line, after which the caller may reset it */

    void (*returned)(const char *values);     /* by a line that is an expression */
    void (*recorded)(const StepResult *step); /* a line's measurements and notes, if it has any */
} ConsoleUser;

/* Connects the bench. Borrows `session` and `part`. */
Console *console_open(BenchSession *session, const Part *part, ConsoleUser user, GError **error);

/* Powers off, brings a heated or cooled module back, and frees the console. */
bool console_close(Console *console, GError **error);

/* Whether `text` is the beginning of a statement that goes on in the next line. */
bool console_is_unfinished(Console *console, const char *text);

/* After a mistake in `text` the bench is as the text left it. After any other error it is off. */
bool console_do(Console *console, const char *text, GError **error);

/* To be called about once a second between lines. A fault turns the bench off. */
bool console_watch(Console *console, GError **error);

/* What `word`, such as "display.sh", may become. In a string it may become the name of a pattern or
 * a measurement. The caller frees the list. */
GStrv console_complete(Console *console, const char *word, bool in_string);
