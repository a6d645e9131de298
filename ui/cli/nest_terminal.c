#include "ui/cli/nest_terminal.h"

#include "ui/cli/terminal.h"

#include <stdio.h>
#include <termios.h>
#include <unistd.h>

/* Waits for the terminal, and says which nest has it. The caller frees the result. */
static GMutexLocker *take(NestTerminal *terminal, const char *serial)
{
    SharedTerminal *shared = terminal->shared;
    GMutexLocker *locker = g_mutex_locker_new(&shared->lock);
    if (shared->last_nest != terminal->nest)
        tcflush(STDIN_FILENO, TCIFLUSH);
    shared->last_nest = terminal->nest;
    if (terminal->nest > 0)
        fprintf(stderr, "\nNEST %d%s%s\n", terminal->nest, serial ? ", module " : " is free.",
                serial ? serial : "");
    return locker;
}

static bool ask(Operator *self, const Question *question, Answer *answer, GCancellable *cancellable,
                GError **error)
{
    NestTerminal *terminal = (NestTerminal *)self;
    Operator *person = terminal_operator();
    g_autoptr(GMutexLocker) locker = take(terminal, terminal->serial);
    return person->ask(person, question, answer, cancellable, error);
}

NestTerminal nest_terminal(SharedTerminal *shared, int nest)
{
    return (NestTerminal){.base = {ask}, .shared = shared, .nest = nest};
}

char *nest_terminal_read_scan(NestTerminal *terminal, const char *prompt, GCancellable *cancellable,
                              GError **error)
{
    g_autoptr(GMutexLocker) locker = take(terminal, NULL);
    return terminal_read_scan(prompt, cancellable, error);
}
