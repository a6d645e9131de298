/* The thermometer and the chamber. */
#include "station/actions/actions.h"
#include "station/actions/climate.h"

static bool fitted(Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    call->yes = bench_file_instrument(run->request->bench_file, ROLE_THERMOMETER) != NULL;
    return true;
}

static bool read_thermometer(Run *run, Call *call, GError **error)
{
    if (!climate_read(run, error))
        return false;
    call->reading = reading_exact(run->climate.temperature, UNIT_CELSIUS);
    return true;
}

static bool set(Run *run, Call *call, GError **error)
{
    return climate_set(run, call->number, error);
}

static bool soak(Run *run, Call *call, GError **error)
{
    return climate_soak(run, call->number, call->seconds, error);
}

static bool check(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return climate_check(run, error);
}

const Action CLIMATE_ACTIONS[] = {
    {"thermometer.fitted", fitted, .gives = GIVES_BOOL},
    {"thermometer.read", read_thermometer, .gives = GIVES_READING, UNIT_CELSIUS},
    {"chamber.set", set, .takes = TAKES_CELSIUS},
    {"chamber.soak", soak, TAKES_CELSIUS, .takes_duration = true},
    {"chamber.check", .run = check},
    {0},
};
