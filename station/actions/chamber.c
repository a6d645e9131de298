/* The thermometer and the chamber. */
#include "station/plugs/chamber.h"
#include "station/actions/actions.h"

static bool fitted(Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    call->yes =
        !run->bench || bench_file_instrument(run->request->bench_file, ROLE_THERMOMETER) != NULL;
    return true;
}

static bool read_thermometer(Run *run, Call *call, GError **error)
{
    double celsius = 0;
    if (!chamber_session_read(chamber_of(run), &celsius, error))
        return false;
    call->reading = reading_exact(celsius, UNIT_CELSIUS);
    return true;
}

static bool set(Run *run, Call *call, GError **error)
{
    return chamber_session_set(chamber_of(run), call->arguments[0].number, error);
}

static bool soak(Run *run, Call *call, GError **error)
{
    return chamber_session_soak(chamber_of(run), call->arguments[0].number,
                                call->arguments[1].number, error);
}

static bool check(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return chamber_session_check(chamber_of(run), error);
}

const Action CHAMBER_ACTIONS[] = {
    {"thermometer.fitted", fitted, .gives = GIVES_BOOL, .on_tray = true, .immune_to = PATH_ALL,
     .about = "Returns whether the bench has a thermometer."},
    {"thermometer.read", read_thermometer, .gives = GIVES_READING, UNIT_CELSIUS, .on_tray = true,
     .immune_to = PATH_ALL, .about = "Reads the temperature beside the module."},
    {"chamber.set", set, .takes = {{"temperature", &ARGUMENT_TEMPERATURE}}, .on_tray = true,
     .about = "Sets the [chamber](chamber.md), or has the operator do it. It does not wait for the "
              "temperature."},
    {"chamber.soak", soak,
     .takes = {{"temperature", &ARGUMENT_TEMPERATURE}, {"duration", &ARGUMENT_DURATION}},
     .on_tray = true,
     .about = "Sets the chamber, waits until the module is steady there, and keeps it so. Only the "
              "time that is measured at that temperature counts."},
    {"chamber.check", .run = check, .on_tray = true,
     .about = "Ends the attempt as an error unless the module is within 2 °C of the set point."},
    {0},
};
