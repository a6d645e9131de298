#include "station/run/traceability.h"

#include "station/part/part.h"

#include <math.h>
#include <string.h>

char *traceability_objection(const char *role, const Calibration *calibration, const char *today)
{
    if (!calibration || !calibration->due)
        return NULL;
    if (strcmp(today, calibration->due) > 0)
        return g_strdup_printf("the %s (serial %s) was due for calibration on %s: have it "
                               "calibrated, and enter the new dates in the bench file",
                               role, calibration->serial, calibration->due);
    if (strcmp(today, calibration->calibrated) < 0)
        return g_strdup_printf(
            "the %s (serial %s) is recorded as calibrated on %s, but today is %s: "
            "correct the bench file or this computer's clock",
            role, calibration->serial, calibration->calibrated, today);
    return NULL;
}

ShortText traceability_today(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    ShortText day;
    g_snprintf(day.text, sizeof day.text, "%04d-%02d-%02d", g_date_time_get_year(now),
               g_date_time_get_month(now), g_date_time_get_day_of_month(now));
    return day;
}

static bool check_roles(const BenchFile *file, const char *const *roles, GError **error)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (const char *const *role = roles; *role; role++) {
        g_autofree char *objection = traceability_objection(
            *role, bench_file_calibration(file, *role), traceability_today().text);
        if (objection)
            g_string_append_printf(all, "%s%s", all->len ? "; " : "", objection);
    }
    return all->len == 0 || fail(error, ERROR_BENCH, "%s", all->str);
}

bool traceability_check(const BenchFile *file, GError **error)
{
    g_autoptr(GPtrArray) roles = g_ptr_array_new();
    for (const char *const *role = bench_file_calibrated_roles(file); *role; role++)
        if (!g_str_equal(*role, TRAY_THERMOMETER)) /* which no nest uses */
            g_ptr_array_add(roles, (char *)*role);
    g_ptr_array_add(roles, NULL);
    return check_roles(file, (const char *const *)roles->pdata, error);
}

bool traceability_check_exposure(const BenchFile *file, GError **error)
{
    return check_roles(file, (const char *[]){TRAY_THERMOMETER, "chamber", NULL}, error);
}

/* The supply's accuracy is not needed, because nothing that the supply reports is judged. */
static const Accuracy *accuracy_of(const BenchFile *file, const Limit *limit)
{
    static const struct {
        Unit unit;
        Role role;
        AccuracyKind kind;
    } READERS[] = {
        {UNIT_VOLT, ROLE_METER, ACCURACY_VOLTAGE},
        {UNIT_AMPERE, ROLE_METER, ACCURACY_CURRENT},
        {UNIT_CELSIUS, ROLE_THERMOMETER, ACCURACY_TEMPERATURE},
        {UNIT_SECOND, ROLE_ANALYSER, ACCURACY_TIME},
    };
    static const Accuracy ACCURACY_FROM_BENCH = {0};
    if (bench_file_is_starter(file) && (limit->unit == UNIT_VOLT || limit->unit == UNIT_AMPERE))
        return &ACCURACY_FROM_BENCH; /* its ADC or its supply may have read it */
    if (limit->unit == UNIT_SECOND && !part_is_timing(limit->name))
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(READERS); i++) {
        const InstrumentSetup *setup = bench_file_instrument(file, READERS[i].role);
        if (setup && limit->unit == READERS[i].unit)
            return &setup->calibration.accuracy[READERS[i].kind];
    }
    return NULL;
}

void traceability_set_uncertainty(const BenchFile *file, const Bench *bench,
                                  Measurement *measurement)
{
    const Limit *limit = measurement->limit;
    const Reading reading = measurement->reading;
    const Accuracy *accuracy = accuracy_of(file, limit);
    if (!accuracy || !isfinite(reading.value))
        return;
    double uncertainty = accuracy->text ? accuracy_at(accuracy, reading.value)
                         : bench        ? bench_uncertainty(bench, limit->unit, reading.value)
                                        : 0;
    if (uncertainty == 0)
        return;
    measurement->uncertainty = uncertainty;
    traceability_set_marginal(measurement);
}

void traceability_set_marginal(Measurement *measurement)
{
    const Limit *limit = measurement->limit;
    const Reading reading = measurement->reading;
    if (measurement->uncertainty == 0)
        return;
    if (measurement->outcome != OUTCOME_PASS && measurement->outcome != OUTCOME_FAIL &&
        measurement->outcome != OUTCOME_RECORDED)
        return;

    double low = decimal_round(reading.low - measurement->uncertainty);
    double high = decimal_round(reading.high + measurement->uncertainty);
    const double bounds[] = {fmax(limit->min, limit->floor), fmin(limit->max, limit->ceiling)};
    for (size_t i = 0; i < G_N_ELEMENTS(bounds); i++)
        measurement->marginal |=
            decimal_round(bounds[i]) >= low && decimal_round(bounds[i]) <= high;
}
