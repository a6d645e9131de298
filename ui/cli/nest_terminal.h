/* The terminal as one of several nests uses it. One nest has it at a time. Each question names its
 * nest and module, and what was typed for another nest is thrown away first. */
#pragma once

#include "station/run/operator/operator.h"

/* It starts as zeros. */
typedef struct {
    GMutex lock;
    int last_nest;
} SharedTerminal;

typedef struct {
    Operator base;
    SharedTerminal *shared;
    int nest;           /* from 1; 0 for the only one, which is not named */
    const char *serial; /* of the module that the questions are about */
} NestTerminal;

NestTerminal nest_terminal(SharedTerminal *shared, int nest);

/* As terminal_read_scan(). */
char *nest_terminal_read_scan(NestTerminal *terminal, const char *prompt, GCancellable *cancellable,
                              GError **error);
