#include "station/analysis/history/trend.h"

#include "base/text.h"
#include "station/analysis/history/search.h"
#include "station/analysis/report/findings.h"
#include "station/lot/names.h"

#include <math.h>

static void free_measurement(void *measurement)
{
    MeasurementTrend *it = measurement;
    g_free(it->name);
    g_free(it->condition);
    g_free(it->lots);
    g_free(it);
}

static void free_trend(void *trend)
{
    Trend *it = trend;
    lot_list_free(it->lots);
    g_ptr_array_unref(it->measurements);
    g_free(it);
}

static guint find_measurement(Trend *trend, const LimitRecord *limit)
{
    Unit unit = unit_from_symbol(limit->unit);
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *it = trend->measurements->pdata[i];
        if (it->unit == unit && g_str_equal(it->name, limit->name) &&
            g_str_equal(it->condition, limit->condition))
            return i;
    }
    MeasurementTrend *it = g_new0(MeasurementTrend, 1);
    it->name = g_strdup(limit->name);
    it->condition = g_strdup(limit->condition);
    it->unit = unit;
    it->lots = g_new(Summary, trend->lots->rows->len);
    for (guint i = 0; i < trend->lots->rows->len; i++)
        it->lots[i] = summarise(NULL, 0);
    g_ptr_array_add(trend->measurements, it);
    return trend->measurements->len - 1;
}

/* `values` has an array of double for each of the trend's measurements. */
static void add_step(Trend *trend, const StepRecord *step, GPtrArray *values)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        const MeasurementRecord *record = &g_array_index(step->measurements, MeasurementRecord, i);
        if (g_str_equal(record->verdict, outcome_name(OUTCOME_NOT_MEASURED)) ||
            measurement_is_withdrawn(record))
            continue;
        guint index = find_measurement(trend, &record->limit);
        MeasurementTrend *it = trend->measurements->pdata[index];
        it->min = record->limit.min;
        it->max = record->limit.max;
        it->counts_faults = it->unit == UNIT_NONE && it->max == 0;
        it->failed += g_str_equal(record->verdict, outcome_name(OUTCOME_FAIL));
        while (values->len <= index)
            g_ptr_array_add(values, g_array_new(FALSE, FALSE, sizeof(double)));
        g_array_append_val(values->pdata[index], record->value);
    }
}

static bool add_values(Db *db, Trend *trend, guint lot, GError **error)
{
    g_autoptr(History) history = db_lot_history(db, &trend_lot(trend, lot)->uuid, error);
    if (!history)
        return false;
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < history->runs->len; i++) {
        const StoredRun *run = &g_array_index(history->runs, StoredRun, i);
        for (guint step = 0; run->counts && step < run->steps->len; step++)
            add_step(trend, &g_array_index(run->steps, StepRecord, step), values);
    }
    for (guint i = 0; i < values->len; i++) {
        const GArray *series = values->pdata[i];
        MeasurementTrend *it = trend->measurements->pdata[i];
        it->lots[lot] = summarise((const double *)series->data, series->len);
    }
    return true;
}

static double share(int part, int whole)
{
    return whole > 0 ? (double)part / whole : NAN;
}

double lot_defect_rate(const LotRow *lot)
{
    return share(lot->failed, lot->inspected);
}

/* A resubmitted lot has been sorted, and a simulated one says nothing of real deliveries. */
static bool is_left_out(const Trend *trend, const LotRow *lot)
{
    bool any_real = false;
    for (guint i = 0; i < trend->lots->rows->len; i++)
        any_real |= trend_lot(trend, i)->inspected > 0 && !trend_lot(trend, i)->simulated;
    return lot->resubmits || lot->cancelled || (lot->simulated && any_real);
}

static void count_lots(Trend *trend)
{
    for (guint i = 0; i < trend->lots->rows->len; i++) {
        const LotRow *lot = trend_lot(trend, i);
        trend->simulated |= lot->simulated;
        if (is_left_out(trend, lot))
            continue;
        trend->accepted += g_str_equal(lot->decision, "accept");
        trend->rejected += g_str_equal(lot->decision, "reject");
        trend->pending += g_str_equal(lot->decision, "pending");
        trend->inspected += lot->inspected;
        trend->failed += lot->failed;
    }
    trend->acceptance = share(trend->accepted, trend->accepted + trend->rejected);
    trend->defect_rate = share(trend->failed, trend->inspected);
}

static void find_drift(const Trend *trend, MeasurementTrend *it)
{
    guint count = it->counts_faults ? 0 : trend->lots->rows->len;
    g_autofree double *means = g_new(double, count);
    for (guint i = 0; i < count; i++)
        means[i] = is_left_out(trend, trend_lot(trend, i)) ? NAN : it->lots[i].mean;
    it->drift = drift_find(means, count);
}

static void reverse(GArray *rows)
{
    LotRow *row = (LotRow *)rows->data;
    for (guint i = 0; i < rows->len / 2; i++) {
        LotRow newer = row[i];
        row[i] = row[rows->len - 1 - i];
        row[rows->len - 1 - i] = newer;
    }
}

static bool add_trend(Db *db, GPtrArray *trends, const LotFilter *filter, GError **error)
{
    LotList *lots = search_lots(db, filter, error);
    if (!lots)
        return false;
    reverse(lots->rows);
    Trend *trend = g_new0(Trend, 1);
    trend->lots = lots;
    trend->measurements = g_ptr_array_new_with_free_func(free_measurement);
    g_ptr_array_add(trends, trend);

    count_lots(trend);
    for (guint i = 0; i < lots->rows->len; i++)
        if (!add_values(db, trend, i, error))
            return false;
    for (guint i = 0; i < trend->measurements->len; i++)
        find_drift(trend, trend->measurements->pdata[i]);
    return true;
}

static void explain_no_lots(Db *db, const char *supplier, const char *part, GError **error)
{
    g_auto(GStrv) parts = db_supplier_parts(db, supplier, NULL, error);
    g_auto(GStrv) suppliers = parts ? db_suppliers(db, error) : NULL;
    if (!suppliers)
        return;
    g_autofree char *sent = g_strjoinv(", ", parts);
    g_autofree char *hint = text_suggest(supplier, (const char *const *)suppliers);
    if (*parts)
        fail(error, ERROR_INPUT, "there is no lot of %s from \"%s\", only of %s", part, supplier,
             sent);
    else
        fail(error, ERROR_INPUT, "there is no lot from \"%s\"%s", supplier, hint);
}

GPtrArray *trend_read(Db *db, const char *supplier, const char *part, int lots, GError **error)
{
    g_autofree char *name = name_clean("supplier", supplier, error);
    g_auto(GStrv) parts = name ? db_supplier_parts(db, name, part, error) : NULL;
    if (!parts)
        return NULL;
    if (!*parts) {
        explain_no_lots(db, name, part, error);
        return NULL;
    }
    g_autoptr(GPtrArray) trends = g_ptr_array_new_with_free_func(free_trend);
    for (char **each = parts; *each; each++)
        if (!add_trend(db, trends, &(LotFilter){name, *each, true, .limit = lots}, error))
            return NULL;
    return g_steal_pointer(&trends);
}
