#include "station/run/store.h"

#include "base/json.h"
#include "db/runs.h"
#include "station/run/coverage.h"
#include "station/run/tray_run.h"
#include "station/run/waiver.h"

#include <math.h>

static void add_sources(GArray *records, GHashTable *pictures, const GPtrArray *sources)
{
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_array_append_vals(records, &(SourceRecord){source->name, source->text}, 1);
        if (source->picture)
            g_hash_table_insert(pictures, source->name, source->picture);
    }
}

static InstrumentRecord instrument_record(const BenchFile *file, const InstrumentInfo *info)
{
    InstrumentRecord record = {info->role, info->driver, info->identity, .serial = info->serial,
                               .accuracy = info->accuracy};
    const Calibration *calibration = bench_file_calibration(file, info->role);
    if (calibration) {
        record.calibrated = calibration->calibrated;
        record.due = calibration->due;
    }
    return record;
}

/* Says where the run tests less than the part file states, or by other limits than the shipped. */
static void add_notes(const RunRequest *request, GArray *notes)
{
    const Part *part = request->procedure->part;
    for (guint i = 0; i < part->changes->len; i++) {
        const PartChange *change = &g_array_index(part->changes, PartChange, i);
        SetupNoteRecord note = {"changed_limit", change->subject, change->detail};
        g_array_append_val(notes, note);
    }
    bool camera = request->bench && bench_has_camera(request->bench);
    for (guint i = 0; i < part->limits->len; i++) {
        const Limit *limit = part->limits->pdata[i];
        SetupNoteRecord note = {"not_tested", limit->name, limit->origin};
        bool can_fail = !isnan(limit->min) || !isnan(limit->max) || !isnan(limit->floor) ||
                        !isnan(limit->ceiling);
        if (can_fail && !procedure_usually_measures(request->procedure, limit->name, camera))
            g_array_append_val(notes, note);
    }
}

/* `texts` comes to own what the notes point to. */
static void add_coverage(const RunRequest *request, GArray *notes, GPtrArray *texts)
{
    g_autoptr(GPtrArray) rows =
        coverage_plan(request->procedure, request->bench_file,
                      request->bench && bench_has_camera(request->bench), request->db);
    for (guint i = 0; i < rows->len; i++) {
        const Requirement *row = rows->pdata[i];
        GString *json = g_string_new(NULL);
        json_open(json, NULL);
        requirement_add_json(json, row);
        json_close(json);
        SetupNoteRecord note = {REQUIREMENT_NOTE, g_strdup(row->name), g_string_free(json, FALSE)};
        g_ptr_array_add(texts, (char *)note.subject);
        g_ptr_array_add(texts, (char *)note.detail);
        g_array_append_val(notes, note);
    }
}

bool store_start(const RunRequest *request, RunResult *result, GError **error)
{
    const Procedure *procedure = request->procedure;
    const Part *part = procedure->part;
    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(SourceRecord));
    g_autoptr(GHashTable) pictures = g_hash_table_new(g_str_hash, g_str_equal);
    add_sources(sources, pictures, procedure->sources);
    add_sources(sources, pictures, part->sources);

    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) instruments = g_array_new(FALSE, FALSE, sizeof(InstrumentRecord));
    size_t count = 0;
    const InstrumentInfo *info = request->bench ? bench_instruments(request->bench, &count) : NULL;
    if (request->tray && request->tray->bench)
        info = tray_bench_instruments(request->tray->bench, &count);
    for (size_t i = 0; i < count; i++) {
        InstrumentRecord record = instrument_record(request->bench_file, &info[i]);
        g_array_append_val(instruments, record);
    }

    g_autoptr(GArray) waivers = g_array_new(FALSE, FALSE, sizeof(WaiverRecord));
    for (guint i = 0; i < part->waivers->len; i++) {
        const Waiver *waiver = &g_array_index(part->waivers, Waiver, i);
        char *subject =
            g_strdup_printf("%s rating of %s exceeded, up to %s", waiver->rating,
                            quantity_text(waiver->rated.value, waiver->rated.unit).text,
                            quantity_text(waiver->allowed.value, waiver->allowed.unit).text);
        g_ptr_array_add(texts, subject);
        g_array_append_vals(waivers, &(WaiverRecord){subject, waiver->reason}, 1);
    }
    if (request->bench_file)
        waiver_list(request, result, waivers, texts);

    g_autoptr(GArray) notes = g_array_new(FALSE, FALSE, sizeof(SetupNoteRecord));
    add_notes(request, notes);
    add_coverage(request, notes, texts);

    RunRecord record = {
        .lot = request->lot,
        .serial = request->serial,
        .operator_name = request->operator_name,
        .station = request->bench_file ? bench_file_name(request->bench_file) : "",
        .simulated = !request->bench_file || bench_file_simulated(request->bench_file),
        .part = part->full_name,
        .procedure = procedure->name,
        .glass = {part->viewing_area.width, part->viewing_area.height, part->active_area.width,
                  part->active_area.height, part->setup.display.size},
        .sources = sources,
        .pictures = pictures,
        .instruments = instruments,
        .waivers = waivers,
        .notes = notes,
        .tray = request->tray ? &request->tray->link : NULL,
    };
    return db_start_run(request->db, &record, &result->uuid, error);
}

static double finite_or_nan(double value)
{
    return isfinite(value) ? value : NAN;
}

static MeasurementRecord measurement_record(const Measurement *measurement)
{
    const Limit *limit = measurement->limit;
    return (MeasurementRecord){
        .limit = {limit->name, unit_symbol(limit->unit), limit->min, limit->typical, limit->max,
                  limit->floor, limit->ceiling, limit->condition, limit->origin,
                  defect_class_name(limit->defect_class)},
        .value = finite_or_nan(measurement->reading.value),
        .low = finite_or_nan(measurement->reading.low),
        .high = finite_or_nan(measurement->reading.high),
        .verdict = outcome_name(measurement->outcome),
        .detail = measurement->detail,
        .defect_class = defect_class_name(measurement_class(measurement)),
        .uncertainty = measurement->uncertainty,
        .marginal = measurement->marginal,
    };
}

static DefectRecord defect_record(const Defect *defect)
{
    return (DefectRecord){
        .kind = defect->kind,
        .x = defect->x == WHOLE_LINE ? NAN : (double)defect->x,
        .y = defect->y == WHOLE_LINE ? NAN : (double)defect->y,
        .x_mm = defect->x_mm,
        .y_mm = defect->y_mm,
        .length_mm = defect->length_mm,
        .width_mm = defect->width_mm,
        .rule = defect->rule,
    };
}

bool store_step(Db *db, const RunResult *result, guint index, GError **error)
{
    const StepResult *step = result->steps->pdata[index];
    g_autoptr(GArray) measurements = g_array_new(FALSE, FALSE, sizeof(MeasurementRecord));
    for (guint i = 0; i < step->measurements->len; i++) {
        MeasurementRecord record =
            measurement_record(&g_array_index(step->measurements, Measurement, i));
        g_array_append_val(measurements, record);
    }
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(DefectRecord));
    for (guint i = 0; i < step->defects->len; i++) {
        DefectRecord record = defect_record(&g_array_index(step->defects, Defect, i));
        g_array_append_val(defects, record);
    }

    StepRecord record = {
        .step = (int)index,
        .name = step->name,
        .outcome = verdict_name(step->verdict),
        .notes = step->notes->len > 0 ? step->notes->str : NULL,
        .attempts = step->attempts,
        .seconds = step->seconds,
        .measurements = measurements,
        .defects = defects,
        .attachments = step->attachments,
    };
    return db_add_step(db, &result->uuid, &record, error);
}

bool store_verdict(Db *db, const RunResult *result, GError **error)
{
    VerdictRecord record = {verdict_name(result->verdict), defect_class_name(result->defect_class),
                            result->reason,
                            .cut_short = result->verdict == VERDICT_FAIL && result->cut_short};
    return db_end_run(db, &result->uuid, &record, error);
}
