/* Reading the temperature, checking it against the part's ranges, and logging it. */
#include "station/plugs/chamber_private.h"

#include <math.h>

ShortText chamber_degrees(double celsius)
{
    return quantity_text(round(celsius * 10) / 10, UNIT_CELSIUS);
}

double chamber_time_scale(const ChamberSession *session)
{
    return bench_file_time_scale(session->run->request->bench_file);
}

double chamber_now(const ChamberSession *session)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC * chamber_time_scale(session);
}

bool chamber_is_automatic(const ChamberSession *session)
{
    return bench_file_chamber(session->run->request->bench_file) != NULL;
}

bool chamber_load_is_powered(const ChamberSession *session)
{
    return session->module && module_is_powered(session->module);
}

bool chamber_within(double celsius, double target, double tolerance)
{
    return decimal_round(fabs(celsius - target)) <= tolerance;
}

static bool is_outside(const Part *part, double celsius, bool operating, double tolerance)
{
    return celsius < (operating ? part->operating.min : part->storage.min) - tolerance ||
           celsius > (operating ? part->operating.max : part->storage.max) + tolerance;
}

static ShortText range_text(const Part *part, bool operating)
{
    return operating ? bounds_text(part->operating.min, part->operating.max, UNIT_CELSIUS)
                     : bounds_text(part->storage.min, part->storage.max, UNIT_CELSIUS);
}

bool chamber_check_set_point(const Part *part, double celsius, bool operating, GError **error)
{
    return !is_outside(part, celsius, operating, 0) ||
           fail(error, ERROR_RATING,
                operating ? N_("the set point of %s is outside the part's operating range of %s")
                          : N_("the set point of %s is outside the part's storage range of %s"),
                quantity_text(celsius, UNIT_CELSIUS).text, range_text(part, operating).text);
}

bool chamber_check_module(ChamberSession *session, bool operating, GError **error)
{
    const Part *part = session->run->part;
    return !is_outside(part, session->temperature, operating, CHAMBER_TOLERANCE) ||
           fail(
               error, ERROR_RATING,
               operating
                   ? N_("the module's temperature of %s is outside the part's operating range of "
                        "%s")
                   : N_("the module's temperature of %s is outside the part's storage range of %s"),
               quantity_text(session->temperature, UNIT_CELSIUS).text,
               range_text(part, operating).text);
}

bool chamber_read_thermometer(ChamberSession *session, GError **error)
{
    double celsius = NAN;
    if (!(session->tray ? tray_bench_measure(session->tray, &celsius, error)
                        : bench_measure(session->run->bench, PROBE_TEMPERATURE, &celsius, error)))
        return false;
    session->temperature = celsius;
    return true;
}

bool chamber_session_read(ChamberSession *session, double *celsius, GError **error)
{
    bool done = chamber_read_thermometer(session, error);
    *celsius = session->temperature;
    return done;
}

bool chamber_observe(ChamberSession *session, GError **error)
{
    if (!chamber_read_thermometer(session, error))
        return false;
    if (!chamber_is_automatic(session))
        return true;
    if (!session->tray)
        return bench_read_chamber(session->run->bench, &session->air, error);
    if (bench_file_tray_thermometer(session->run->request->bench_file))
        return tray_bench_read_chamber(session->tray, &session->air, error);
    session->air = session->temperature;
    return true;
}

bool chamber_log(ChamberSession *session, const char *phase, GError **error)
{
    TemperatureRecord record = {
        .step = g_str_equal(phase, "return") ? -1 : (int)session->run->result->steps->len - 1,
        .phase = phase,
        .set_point = session->set_point,
        .chamber = session->air,
        .module = session->temperature,
        .progress = session->progress,
    };
    return db_add_temperature(session->run->request->db, &session->run->result->uuid, &record,
                              error);
}

void chamber_report(const ChamberSession *session, TemperatureReading reading)
{
    const RunListener *listener = &session->run->request->listener;
    reading.module = round(session->temperature * 10) / 10;
    reading.set_point = session->set_point;
    if (listener->temperature_read)
        listener->temperature_read(&reading, listener->data);
}
