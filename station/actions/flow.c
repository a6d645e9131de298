/* Prompts, waits, notes, and ways to end a step. */
#include "station/actions/actions.h"

enum {
    LONGEST_NOTES = 1 << 16
};

static bool confirm(Run *run, Call *call, GError **error)
{
    Answer answer;
    bool answered = run_ask(run, (Question){ASK_CONFIRM, .text = call->text}, &answer, error);
    call->yes = answer.yes;
    return answered;
}

static bool instruct(Run *run, Call *call, GError **error)
{
    Answer answer;
    return run_ask(run, (Question){ASK_INSTRUCT, .text = call->text}, &answer, error);
}

static bool wait_for(Run *run, Call *call, GError **error)
{
    return run_wait(run, call->number, error);
}

static bool note(Run *run, Call *call, GError **error)
{
    if (run->step->notes->len > LONGEST_NOTES)
        return fail(error, ERROR_INPUT, "this step's notes are over %d kB", LONGEST_NOTES >> 10);
    step_result_note(run->step, "%s", call->text);
    return true;
}

static bool give_up(Run *run, Call *call, GError **error)
{
    run->gave_up = true;
    return fail(error, ERROR_BENCH, "%s", call->text);
}

const Action FLOW_ACTIONS[] = {
    {"operator.confirm", confirm, TAKES_TEXT, GIVES_BOOL, .benchless = true},
    {"operator.instruct", instruct, TAKES_TEXT, .benchless = true},
    {"wait", wait_for, TAKES_SECONDS, .benchless = true},
    {"note", note, TAKES_TEXT, .benchless = true},
    {"give_up", give_up, TAKES_TEXT, .benchless = true},
    {0},
};
