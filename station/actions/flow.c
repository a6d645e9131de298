/* Prompts, waits, notes, and ways to end a step. */
#include "station/actions/actions.h"

enum {
    LONGEST_NOTES = 1 << 16
};

static bool confirm(Run *run, Call *call, GError **error)
{
    Answer answer;
    bool answered =
        run_ask(run, (Question){ASK_CONFIRM, .text = call->arguments[0].text}, &answer, error);
    call->yes = answer.yes;
    return answered;
}

static bool instruct(Run *run, Call *call, GError **error)
{
    Answer answer;
    return run_ask(run, (Question){ASK_INSTRUCT, .text = call->arguments[0].text}, &answer, error);
}

static bool wait_for(Run *run, Call *call, GError **error)
{
    return run_wait(run, call->arguments[0].number, error);
}

static bool note(Run *run, Call *call, GError **error)
{
    if (run->step->notes->len > LONGEST_NOTES)
        return fail(error, ERROR_INPUT, "this step's notes are over %d kB", LONGEST_NOTES >> 10);
    step_result_note(run->step, "%s", call->arguments[0].text);
    return true;
}

static bool give_up(Run *run, Call *call, GError **error)
{
    run->gave_up = true;
    return fail(error, ERROR_BENCH, "%s", call->arguments[0].text);
}

const Action FLOW_ACTIONS[] = {
    {"operator.confirm", confirm, .takes = {{"text", &ARGUMENT_TEXT}}, GIVES_BOOL,
     .benchless = true,
     .about = "Returns the operator's yes or no. A no fails nothing until it is measured."},
    {"operator.instruct", instruct, .takes = {{"text", &ARGUMENT_TEXT}}, .benchless = true,
     .about = "Shows the text, and waits until the operator has done it."},
    {"wait", wait_for, .takes = {{"duration", &ARGUMENT_DURATION}}, .benchless = true,
     .about = "Waits, and keeps checking the bench while the module is powered."},
    {"note", note, .takes = {{"text", &ARGUMENT_TEXT}}, .benchless = true,
     .about = "Adds a line to the step's record."},
    {"give_up", give_up, .takes = {{"text", &ARGUMENT_TEXT}}, .benchless = true, .ends_step = true,
     .about = "Ends the attempt as an error: the station cannot decide."},
    {0},
};
