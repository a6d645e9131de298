/* The terminal as one of several nests uses it. The nests take turns (question_queue.h). Each
 * question names its nest and module, and what was typed for another nest is thrown away first. */
#pragma once

#include "station/session/nest.h"

typedef struct {
    Operator base;
    const Nest *nest;
    const char *serial; /* of the module that the questions are about */
} NestTerminal;

NestTerminal nest_terminal(const Nest *nest);

/* A nest reads a scan between these two, so that no question comes meanwhile. False if the wait is
 * cancelled. */
bool nest_terminal_begin_scan(NestTerminal *terminal, GCancellable *cancellable);
void nest_terminal_end_scan(NestTerminal *terminal);

/* As terminal_read_scan(), and names the free nest and its lot first. */
char *nest_terminal_read_scan(NestTerminal *terminal, const char *prompt, GCancellable *cancellable,
                              GError **error);
