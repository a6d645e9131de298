#include "station/analysis/report/tray_report.h"

#include "db/chain/chain.h"
#include "db/temperatures.h"
#include "fixtures/bench/file.h"

#include <math.h>
#include <string.h>

typedef struct {
    GArray *log;
    GStringChunk *texts;
    double time_scale;     /* of the run that is being read */
    bool starts_run;       /* its first row comes next */
    double moment, soaked; /* of the row before */
} LogReader;

static double moment_of(const char *time)
{
    g_autoptr(GDateTime) it = g_date_time_new_from_iso8601(time, NULL);
    return it ? (double)g_date_time_to_unix(it) + g_date_time_get_microsecond(it) / 1e6 : NAN;
}

char *tray_report_time(double moment)
{
    g_autoptr(GDateTime) it =
        isfinite(moment) ? g_date_time_new_from_unix_utc((gint64)ceil(moment)) : NULL;
    return it ? g_date_time_format(it, "%FT%TZ") : NULL;
}

/* A row lies no nearer to the one before than the soak time that was counted between them, even if
 * the computer's clock was set back. */
static void add_row(const TemperatureRecord *record, void *data)
{
    LogReader *reader = data;
    if (g_str_equal(record->phase, "resume"))
        return;
    TrayLogRow row = {
        g_string_chunk_insert(reader->texts, record->taken_at),
        g_string_chunk_insert_const(reader->texts, record->phase),
        .set_point = record->set_point,
        .chamber = record->chamber,
        .tray = record->module,
        .after_gap = reader->starts_run && reader->log->len > 0,
    };
    double moment = moment_of(record->taken_at), passed = fmax(moment - reader->moment, 0);
    if (!reader->starts_run)
        passed = fmax(passed * reader->time_scale, record->progress.soaked - reader->soaked);
    if (reader->log->len > 0)
        row.seconds = g_array_index(reader->log, TrayLogRow, reader->log->len - 1).seconds + passed;
    g_array_append_val(reader->log, row);
    reader->starts_run = false;
    reader->moment = moment;
    reader->soaked = record->progress.soaked;
}

static bool has_instrument(const StoredSetup *setup, const char *role)
{
    for (guint i = 0; i < setup->instruments->len; i++)
        if (g_str_equal(g_array_index(setup->instruments, InstrumentRecord, i).role, role))
            return true;
    return false;
}

static bool read_exposures(TrayReport *report, Db *db, TrayTestReport *it, GError **error)
{
    const GArray *runs = report->tray->record->runs;
    LogReader reader = {it->log, report->texts, .moment = NAN};
    for (guint i = 0; i < runs->len; i++) {
        const TrayRunRecord *run = &g_array_index(runs, TrayRunRecord, i);
        if (!run->modules || !g_str_equal(run->test, it->test->plan->name))
            continue;
        const StoredRun *stored = history_find(report->history, &run->uuid);
        g_ptr_array_add(it->exposures, (StoredRun *)stored);
        it->by_air |= run->has_log && !has_instrument(stored->setup, TRAY_THERMOMETER);
        reader.time_scale = run->time_scale;
        reader.starts_run = true;
        if (!db_read_run_temperatures(db, &run->uuid, add_row, &reader, error))
            return false;
    }
    return true;
}

const StoredRun *tray_report_inspection(const TrayReport *report, const TrayModule *module,
                                        guint index)
{
    const TrayRunRecord *run = module->inspections[index].run;
    return run ? history_find(report->history, &run->uuid) : NULL;
}

const StoredRun *tray_report_failure(const TrayReport *report, const TrayModule *module)
{
    for (guint i = 0; i <= report->tests->len; i++)
        if (module->inspections[i].run && module->inspections[i].run->failed)
            return tray_report_inspection(report, module, i);
    return NULL;
}

/* MeasurementRecord, borrowed: all of a run, which may be NULL. */
static GPtrArray *list_measurements(const StoredRun *run)
{
    GPtrArray *all = g_ptr_array_new();
    for (guint s = 0; run && s < run->steps->len; s++) {
        const GArray *made = g_array_index(run->steps, StepRecord, s).measurements;
        for (guint i = 0; i < made->len; i++)
            g_ptr_array_add(all, &g_array_index(made, MeasurementRecord, i));
    }
    return all;
}

/* `name` is without its stage. */
static const MeasurementRecord *find_measurement(const GPtrArray *all, const char *name)
{
    for (guint i = 0; i < all->len; i++) {
        const MeasurementRecord *it = all->pdata[i];
        if (g_str_has_prefix(it->limit.name, name) && strcspn(it->limit.name, "@") == strlen(name))
            return it;
    }
    return NULL;
}

/* Adds a row for each measurement NAME_drift of the module's inspection after test `index`. */
static void add_drifts(TrayReport *report, GArray *drifts, const TrayModule *module, guint index)
{
    g_autoptr(GPtrArray) before = list_measurements(tray_report_inspection(report, module, index));
    g_autoptr(GPtrArray) after =
        list_measurements(tray_report_inspection(report, module, index + 1));
    for (guint i = 0; i < after->len; i++) {
        const MeasurementRecord *drift = after->pdata[i];
        const char *suffix = strstr(drift->limit.name, "_drift@");
        if (!suffix)
            continue;
        const char *name =
            g_string_chunk_insert_len(report->texts, drift->limit.name, suffix - drift->limit.name);
        TrayDrift row = {module, find_measurement(before, name), find_measurement(after, name),
                         drift, name};
        g_array_append_val(drifts, row);
    }
}

static int compare_names(const void *one, const void *other)
{
    return strcmp(((const TrayDrift *)one)->name, ((const TrayDrift *)other)->name);
}

static void clear_test(void *data)
{
    TrayTestReport *it = data;
    g_ptr_array_unref(it->exposures);
    g_array_unref(it->log);
    g_array_unref(it->drifts);
}

static bool read_test(TrayReport *report, Db *db, guint index, GError **error)
{
    TrayTestReport it = {tray_test(report->tray, (int)index), g_ptr_array_new(),
                         g_array_new(FALSE, FALSE, sizeof(TrayLogRow)),
                         .drifts = g_array_new(FALSE, FALSE, sizeof(TrayDrift))};
    for (guint i = 0; i < report->tray->modules->len; i++)
        add_drifts(report, it.drifts, tray_module(report->tray, i), index);
    g_array_sort(it.drifts, compare_names); /* which is stable */
    bool read = read_exposures(report, db, &it, error);
    g_array_append_val(report->tests, it);
    return read;
}

static bool same_sources(const GArray *these, const GArray *those)
{
    bool same = these->len == those->len;
    for (guint i = 0; same && i < these->len; i++)
        same = g_str_equal(g_array_index(these, SourceHash, i).hash,
                           g_array_index(those, SourceHash, i).hash);
    return same;
}

static bool read_records(TrayReport *report, Db *db, const char *name, GError **error)
{
    report->tray = tray_read(db, name, error);
    const TrayRecord *record = report->tray ? report->tray->record : NULL;
    report->lot = record ? db_find_lot(db, record->lot_name, error) : NULL;
    report->history = report->lot ? db_tray_history(db, &record->uuid, error) : NULL;
    report->heads = report->history ? db_chain_heads(db, error) : NULL;
    bool read = report->heads != NULL;
    for (guint i = 0; read && i < record->tests->len; i++)
        read = read_test(report, db, i, error);
    return read;
}

TrayReport *tray_report_read(Db *db, const char *name, GError **error)
{
    g_autoptr(TrayReport) report = g_new0(TrayReport, 1);
    report->texts = g_string_chunk_new(4096);
    report->tests = g_array_new(FALSE, FALSE, sizeof(TrayTestReport));
    g_array_set_clear_func(report->tests, clear_test);
    db_begin_snapshot(db);
    bool read = read_records(report, db, name, error);
    db_end_snapshot(db);
    if (!read)
        return NULL;

    const GPtrArray *setups = report->history->setups;
    for (guint i = 1; i < setups->len; i++)
        report->files_changed |= !same_sources(((const StoredSetup *)setups->pdata[0])->sources,
                                               ((const StoredSetup *)setups->pdata[i])->sources);
    return g_steal_pointer(&report);
}

void tray_report_free(TrayReport *report)
{
    g_array_unref(report->tests);
    g_clear_pointer(&report->heads, g_array_unref);
    g_clear_pointer(&report->history, history_free);
    g_clear_pointer(&report->lot, lot_record_free);
    g_clear_pointer(&report->tray, tray_free);
    g_string_chunk_free(report->texts);
    g_free(report);
}
