#include "station/analysis/gauge/results.h"

#include <glib/gi18n.h>

/* The place of `name` in `names`, to which it is added if it is new. */
static guint place_of(GPtrArray *names, const char *name)
{
    guint place = 0;
    if (g_ptr_array_find_with_equal_func(names, name, g_str_equal, &place))
        return place;
    g_ptr_array_add(names, (char *)name);
    return names->len - 1;
}

/* Arranges the observations of one measurement by module and appraiser, and analyses them. */
static void analyse(GaugeMeasurement *measurement, const GPtrArray *observations)
{
    g_autoptr(GPtrArray) modules = g_ptr_array_new(), appraisers = g_ptr_array_new();
    for (guint i = 0; i < observations->len; i++) {
        const GaugeObservation *it = observations->pdata[i];
        place_of(modules, it->module);
        place_of(appraisers, it->appraiser);
    }
    guint cells = modules->len * appraisers->len, trials = 0;
    g_autofree guint *counts = g_new0(guint, cells);
    g_autofree guint *cell_of = g_new(guint, observations->len);
    for (guint i = 0; i < observations->len; i++) {
        const GaugeObservation *it = observations->pdata[i];
        cell_of[i] =
            place_of(modules, it->module) * appraisers->len + place_of(appraisers, it->appraiser);
        counts[cell_of[i]]++;
        trials = MAX(trials, counts[cell_of[i]]);
    }

    for (guint cell = 0; cell < cells && !measurement->why_not; cell++)
        if (counts[cell] < trials)
            measurement->why_not = g_strdup_printf(
                N_("appraiser %s has %u of %u readings of module %s; every appraiser must measure "
                   "every module equally often"),
                (const char *)appraisers->pdata[cell % appraisers->len], counts[cell], trials,
                (const char *)modules->pdata[cell / appraisers->len]);
    if (!measurement->why_not && (modules->len < 2 || trials < 2))
        measurement->why_not = g_strdup(N_("R&R needs at least two modules and two trials"));
    if (measurement->why_not)
        return;

    g_autofree double *values = g_new(double, observations->len);
    for (guint i = 0; i < observations->len; i++)
        values[cell_of[i] * trials + --counts[cell_of[i]]] =
            ((const GaugeObservation *)observations->pdata[i])->value;
    measurement->rr = gauge_rr(values, (int)modules->len, (int)appraisers->len, (int)trials,
                               measurement->tolerance);
}

static void add_measurement(GaugeResults *results, const GPtrArray *observations)
{
    const GaugeObservation *last = observations->pdata[observations->len - 1];
    GaugeMeasurement measurement = {.name = last->measurement,
                                    .unit = unit_from_symbol(last->unit),
                                    .tolerance = last->tolerance};
    analyse(&measurement, observations);
    g_array_append_val(results->measurements, measurement);
}

static void add_agreement(GaugeResults *results, const GPtrArray *observations)
{
    VerdictCounts counts = {0};
    for (guint i = 0; i < observations->len; i++) {
        const GaugeObservation *it = observations->pdata[i];
        counts.good_passed += it->known_good && it->passed;
        counts.good_failed += it->known_good && !it->passed;
        counts.bad_passed += !it->known_good && it->passed;
        counts.bad_failed += !it->known_good && !it->passed;
    }
    const GaugeObservation *first = observations->pdata[0];
    Agreement agreement = gauge_agreement(first->appraiser, counts);
    g_array_append_val(results->agreements, agreement);
}

/* Values are grouped by their measurement, and verdicts by their appraiser. */
static void for_each_group(GaugeResults *results, bool verdicts,
                           void (*add)(GaugeResults *results, const GPtrArray *observations))
{
    const GArray *observations = results->study->observations;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < observations->len; i++) {
        GaugeObservation *it = &g_array_index(observations, GaugeObservation, i);
        results->simulated |= it->simulated;
        if (verdicts != !it->measurement)
            continue;
        guint place = place_of(names, verdicts ? it->appraiser : it->measurement);
        if (place == groups->len)
            g_ptr_array_add(groups, g_ptr_array_new());
        g_ptr_array_add(groups->pdata[place], it);
    }
    for (guint i = 0; i < groups->len; i++)
        add(results, groups->pdata[i]);
}

GaugeResults *gauge_results_new(const GaugeStudy *study)
{
    GaugeResults *results = g_new0(GaugeResults, 1);
    results->study = study;
    results->measurements = g_array_new(FALSE, FALSE, sizeof(GaugeMeasurement));
    results->agreements = g_array_new(FALSE, FALSE, sizeof(Agreement));
    for_each_group(results, false, add_measurement);
    for_each_group(results, true, add_agreement);
    return results;
}

void gauge_results_free(GaugeResults *results)
{
    for (guint i = 0; i < results->measurements->len; i++)
        g_free(g_array_index(results->measurements, GaugeMeasurement, i).why_not);
    g_array_unref(results->measurements);
    g_array_unref(results->agreements);
    g_free(results);
}
