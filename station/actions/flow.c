/* Waits, and ways to end a step. */
#include "station/actions/actions.h"

static bool wait_for(Run *run, Call *call, GError **error)
{
    return run_wait(run, call->arguments[0].number, error);
}

static bool give_up(Run *run, Call *call, GError **error)
{
    run->gave_up = true;
    return fail(error, ERROR_BENCH, "%s", call->arguments[0].text);
}

const Action FLOW_ACTIONS[] = {
    {"wait", wait_for, .takes = {{"duration", &ARGUMENT_DURATION}}, .benchless = true,
     .about = "Waits, and keeps checking the bench while the module is powered."},
    {"give_up", give_up, .takes = {{"text", &ARGUMENT_TEXT}}, .benchless = true, .ends_step = true,
     .about = "Ends the attempt as an error: the station cannot decide."},
    {0},
};
