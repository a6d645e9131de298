#include "station/analysis/report/passes.h"

#include "fixtures/instruments/calibration.h"
#include "station/run/result.h"

#include <math.h>

const char *report_text(Report *report, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    return g_string_chunk_insert_const(report->history->texts, text);
}

Outcome report_outcome(const MeasurementRecord *measurement)
{
    Outcome outcome = OUTCOME_PASS;
    while (outcome < OUTCOME_NOT_MEASURED &&
           !g_str_equal(measurement->verdict, outcome_name(outcome)))
        outcome++;
    return outcome;
}

Judged report_judged(const MeasurementRecord *measurement)
{
    const LimitRecord *stored = &measurement->limit;
    Limit limit = {
        .unit = unit_from_symbol(stored->unit),
        .min = stored->min,
        .max = stored->max,
        .floor = stored->floor,
        .ceiling = stored->ceiling,
        .origin = (char *)stored->origin,
    };
    Measurement made = {&limit, reading_exact(measurement->value, limit.unit),
                        .outcome = report_outcome(measurement)};
    if (!isnan(measurement->low) || !isnan(measurement->high)) {
        made.reading.low = measurement->low;
        made.reading.high = measurement->high;
    }
    Judged it = {made.outcome, .value = measurement_value_text(&made)};
    measurement_bounds(&made, &it.min, &it.max, &it.origin);
    it.bounds = bounds_text(it.min, it.max, limit.unit);
    return it;
}

bool report_lacks_calibration(const InstrumentRecord *instrument)
{
    return !instrument->due && calibration_applies(instrument->role);
}

static gboolean same_instrument(const void *one, const void *other)
{
    const InstrumentRecord *a = one, *b = other;
    return g_str_equal(a->role, b->role) && g_str_equal(a->driver, b->driver) &&
           g_str_equal(a->identity, b->identity) && g_str_equal(a->serial, b->serial) &&
           g_strcmp0(a->calibrated, b->calibrated) == 0 && g_strcmp0(a->due, b->due) == 0 &&
           g_strcmp0(a->accuracy, b->accuracy) == 0;
}

static void add_once(GPtrArray *list, const void *item, GEqualFunc same)
{
    if (!g_ptr_array_find_with_equal_func(list, item, same, NULL))
        g_ptr_array_add(list, (void *)item);
}

static void add_setups(Report *report)
{
    for (guint i = 0; i < report->history->setups->len; i++) {
        const StoredSetup *setup = report->history->setups->pdata[i];
        g_array_append_vals(report->setups, &(ReportSetup){.stored = setup}, 1);
        report->simulated |= setup->simulated;
        add_once(report->stations, setup->station, g_str_equal);
        EACH(InstrumentRecord, instrument, setup->instruments)
        add_once(report->instruments, instrument, same_instrument);
    }
}

/* The first run need not have the earliest time: a clock may have been set back. */
static void take_in(const char **first, const char **last, const char *time)
{
    if (!*first || g_strcmp0(time, *first) < 0)
        *first = time;
    if (g_strcmp0(time, *last) > 0)
        *last = time;
}

static void add_runs(Report *report)
{
    EACH(StoredRun, stored, report->history->runs)
    {
        const ModuleRecord *module = standing_module(report->standing, stored->serial);
        guint index = 0;
        g_ptr_array_find(report->history->setups, stored->setup, &index);
        ReportRun run = {
            .stored = stored,
            .draw = module ? module->place : 0,
            .setup = (int)index + 1,
            .stands = stored->counts,
            .failed = stored->failed,
        };
        bool decided = stored->failed || g_str_equal(stored->verdict, "pass");
        run.role = stored->void_reason
                       ? ROLE_VOIDED
                       : standing_role(report->standing, stored->serial, &stored->uuid, decided);
        g_array_append_val(report->runs, run);
        report->roles[run.role]++;
        add_once(report->operators, stored->operator_name, g_str_equal);

        ReportSetup *setup = &g_array_index(report->setups, ReportSetup, index);
        setup->runs++;
        take_in(&setup->first, &setup->last, stored->started_at);
        take_in(&report->first_tested, &report->last_tested, stored->started_at);
        if (stored->ended_at)
            take_in(&report->first_tested, &report->last_tested, stored->ended_at);
    }
}

static bool read_records(Report *report, Db *db, const char *name, GError **error)
{
    report->lot = db_find_lot(db, name, error);
    report->standing = report->lot ? standing_read(db, report->lot, error) : NULL;
    report->history = report->standing ? db_lot_history(db, &report->lot->uuid, error) : NULL;
    g_autofree char *later =
        report->history ? db_resubmissions(db, &report->lot->uuid, error) : NULL;
    if (later && *later)
        report->resubmitted_as = report_text(report, "%s", later);
    report->receipt = later ? receipt_read(db, report->lot, error) : NULL;
    report->requests = report->receipt ? db_requests(db, &report->lot->uuid, error) : NULL;
    report->heads = report->requests ? db_chain_heads(db, error) : NULL;
    return report->heads != NULL;
}

Report *report_read(Db *db, const char *lot, GError **error)
{
    g_autoptr(Report) report = g_new0(Report, 1);
    db_begin_snapshot(db);
    bool read = read_records(report, db, lot, error);
    db_end_snapshot(db);
    if (!read)
        return NULL;

    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *made_at = g_date_time_format(now, "%FT%TZ");
    report->made_at = report_text(report, "%s", made_at);
    report->runs = g_array_new(FALSE, FALSE, sizeof(ReportRun));
    report->setups = g_array_new(FALSE, FALSE, sizeof(ReportSetup));
    report->operators = g_ptr_array_new();
    report->stations = g_ptr_array_new();
    report->instruments = g_ptr_array_new();
    add_setups(report);
    add_runs(report);
    report_add_series(report);
    report_add_defects(report);
    report_add_waveforms(report);
    report->attachments = report_attachments_read(db, report->history, error);
    if (!report->attachments || !report_add_pictures(report, db, error))
        return NULL;
    report_add_remarks(report);
    report_add_coverage(report);
    report_add_outliers(report);
    return report_add_delivery(report, db, error) ? g_steal_pointer(&report) : NULL;
}

void report_free(Report *report)
{
    GArray **arrays[] = {&report->runs, &report->setups, &report->causes, &report->map.marks};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_clear_pointer(arrays[i], g_array_unref);
    GPtrArray **lists[] = {&report->operators, &report->stations, &report->instruments,
                           &report->series,    &report->remarks,  &report->requests};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_clear_pointer(lists[i], g_ptr_array_unref);
    g_clear_pointer(&report->coverage, g_ptr_array_unref);
    g_clear_pointer(&report->outliers, g_array_unref);
    g_clear_pointer(&report->heads, g_array_unref);
    g_clear_pointer(&report->photos, g_array_unref);
    g_clear_pointer(&report->receipt, receipt_free);
    g_clear_pointer(&report->attachments, report_attachments_free);
    g_clear_pointer(&report->history, history_free);
    g_clear_pointer(&report->standing, standing_free);
    g_clear_pointer(&report->lot, lot_record_free);
    g_free(report);
}
