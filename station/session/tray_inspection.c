#include "station/session/tray_work.h"

#include "station/lot/policy.h"
#include "station/lot/tray_actions.h"
#include "station/run/tray_run.h"

bool tray_take(Nest *nest, const char *name, GError **error)
{
    g_autoptr(TrayRecord) tray = db_find_tray(nest->session->db, name, error);
    return tray && nest_take_tray(nest, tray->lot_name, tray->procedure, error);
}

/* A tray affects its lot's decision, so the bench and the operator must meet the same conditions as
 * for that lot. */
static char *admit(Nest *nest, const Tray *tray, const char *scan, const char *operator_name,
                   GError **error)
{
    BenchSession *session = nest->session;
    if (!bench_session_refresh(session, error) ||
        !tray_admits_bench(session->db, tray, bench_file_simulated(session->file), error) ||
        !policy_admits_operator(session->db, operator_name, error) ||
        !bench_session_is_fit(session, nest->job->procedure, error) ||
        !bench_session_reference_holds(session, error))
        return NULL;
    g_autofree char *serial =
        tray_admit(session->db, tray, nest->job->part, scan, operator_name, error);
    if (!serial || !bench_session_reference(session, serial))
        return g_steal_pointer(&serial);
    fail(error, ERROR_INPUT, "%s is the bench's reference module, which must not go on a tray",
         serial);
    return NULL;
}

char *tray_admit_scan(Nest *nest, const char *name, const char *scan, const char *operator_name,
                      GError **error)
{
    bool changed = false;
    g_autoptr(Tray) tray =
        job_reload(nest->job, &changed, error) ? tray_read(nest->session->db, name, error) : NULL;
    return tray ? admit(nest, tray, scan, operator_name, error) : NULL;
}

static void add_readings(GHashTable *readings, const StoredRun *run)
{
    for (guint s = 0; s < run->steps->len; s++) {
        const GArray *made = g_array_index(run->steps, StepRecord, s).measurements;
        for (guint i = 0; i < made->len; i++) {
            const MeasurementRecord *it = &g_array_index(made, MeasurementRecord, i);
            Reading reading = reading_exact(it->value, unit_from_symbol(it->limit.unit));
            g_hash_table_insert(readings, g_strdup(it->limit.name),
                                g_memdup2(&reading, sizeof reading));
        }
    }
}

/* What drift() compares with: the readings of the module's inspections that count. */
static GHashTable *read_earlier(Db *db, const Tray *tray, const char *serial, GError **error)
{
    g_autoptr(History) history = db_serial_history(db, serial, error);
    if (!history)
        return NULL;
    GHashTable *readings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint m = 0; m < tray->modules->len; m++) {
        const TrayModule *module = tray_module(tray, m);
        for (int i = 0; i < tray->begun && g_str_equal(module->serial, serial); i++) {
            const StoredRun *run = history_find(history, &module->inspections[i].run->uuid);
            if (run)
                add_readings(readings, run);
        }
    }
    return readings;
}

RunResult *tray_inspect(Nest *nest, const char *name, TestRequest request, GError **error)
{
    Db *db = nest->session->db;
    g_autoptr(Tray) tray = tray_read(db, name, error);
    g_autofree char *serial =
        tray ? admit(nest, tray, request.serial, request.operator_name, error) : NULL;
    g_autoptr(GHashTable) earlier = serial ? read_earlier(db, tray, serial, error) : NULL;
    if (!earlier)
        return NULL;

    const TrayTest *test = tray_current_test(tray);
    TrayRun run = {
        {&tray->record->uuid, test ? test->plan->name : NULL,
         .time_scale = bench_file_time_scale(nest->session->file)},
        .earlier = earlier,
    };
    request.serial = serial;
    request.tray = &run;
    g_autoptr(RunResult) result = nest_test(nest, &request, error);
    return result && standing_settle_related(db, tray->record->lot_name, error)
               ? g_steal_pointer(&result)
               : NULL;
}
