#include "ui/cli/nest_terminal.h"

#include "ui/cli/terminal.h"

#include <stdio.h>
#include <termios.h>
#include <unistd.h>

/* Only the nest that has the turn calls this. */
static void drop_typing_for_other_nest(const Nest *nest)
{
    static int last_nest;
    if (last_nest != nest->number)
        tcflush(STDIN_FILENO, TCIFLUSH);
    last_nest = nest->number;
}

static bool ask(Operator *self, const Question *question, Answer *answer, GCancellable *cancellable,
                GError **error)
{
    const NestTerminal *terminal = (NestTerminal *)self;
    if (!question->notice)
        drop_typing_for_other_nest(terminal->nest);
    if (terminal->nest->group)
        fprintf(stderr, "\nNEST %d, module %s\n", terminal->nest->number, terminal->serial);
    Operator *person = terminal_operator();
    return person->ask(person, question, answer, cancellable, error);
}

NestTerminal nest_terminal(const Nest *nest)
{
    return (NestTerminal){.base = {ask}, .nest = nest};
}

bool nest_terminal_begin_scan(NestTerminal *terminal, GCancellable *cancellable)
{
    const Nest *nest = terminal->nest;
    return !nest->group || question_queue_wait(nest_group_questions(nest->group), nest->number, 0,
                                               cancellable, NULL);
}

void nest_terminal_end_scan(NestTerminal *terminal)
{
    const Nest *nest = terminal->nest;
    if (nest->group)
        question_queue_leave(nest_group_questions(nest->group), nest->number);
}

char *nest_terminal_read_scan(NestTerminal *terminal, const char *prompt, GCancellable *cancellable,
                              GError **error)
{
    const Nest *nest = terminal->nest;
    drop_typing_for_other_nest(nest);
    if (nest->group)
        fprintf(stderr, "\nNEST %d is free, for lot %s.\n", nest->number, nest->job->lot->name);
    return terminal_read_scan(prompt, cancellable, error);
}
