/* The operator at a terminal. Questions go to stderr, so that stdout can be JSON alone. */
#pragma once

#include "station/run/operator/operator.h"

Operator *terminal_operator(void);

/* Shows `prompt`, if any, and reads a line without the spaces around it, for the caller to free.
 * NULL with no error at the end of the input. `deadline` is in monotonic time, or 0. */
char *terminal_read_line(const char *prompt, int64_t deadline, GCancellable *cancellable,
                         GError **error);

/* The same for a scan, which a tab or a carriage return may end as well. */
char *terminal_read_scan(const char *prompt, GCancellable *cancellable, GError **error);

/* Returns a GCancellable that Ctrl-C, SIGTERM and SIGHUP cancel. Call it before any thread is
 * started. */
GCancellable *terminal_interrupt(void);

/* Whether that has been cancelled by anything but Ctrl-C. */
bool terminal_must_end(void);
