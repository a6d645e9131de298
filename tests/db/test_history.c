#include "db/decisions.h"
#include "db/history.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"

#include <math.h>

static Db *open_new(const char *name)
{
    g_autofree char *path = scratch_path(name);
    return db_open(path, DB_CREATE, NULL);
}

static GArray *array_of(const void *element, guint size)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, size), element, 1);
}
#define ONE(type, ...) array_of(&(type){__VA_ARGS__}, sizeof(type))
#define RUN(history, index) (&g_array_index((history)->runs, StoredRun, index))

/* A NULL verdict leaves the run interrupted. */
static Uuid add_run(Db *db, const Uuid *lot, const char *serial, const char *verdict)
{
    g_autoptr(GArray) sources = ONE(SourceRecord, "part.lua", "abc");
    g_autoptr(GArray) instruments = ONE(InstrumentRecord, "meter", "scpi-dmm", "34410A", "MY1",
                                        "2025-01-31", "2026-01-31", "voltage 1 %");
    g_autoptr(GArray) waivers = ONE(WaiverRecord, "vop", "agreed");
    RunRecord run = {lot,
                     serial,
                     "op",
                     "B2",
                     false,
                     "P",
                     "electrical",
                     .sources = sources,
                     .instruments = instruments,
                     .waivers = waivers};
    g_autoptr(GArray) measurements =
        ONE(MeasurementRecord, {"idd", "A", 1, 2, 3, 0.5, NAN, "5 V", "house", "major"}, 4, 3.5,
            4.5, "fail", "high", "minor", 0.25, true, false);
    g_autoptr(GArray) defects = ONE(DefectRecord, "bubble", NAN, 7, 1.5, 2.5, 0.4, 0.2, "bubbles");
    g_autoptr(GBytes) data = g_bytes_new_static("x", 1);
    g_autoptr(GArray) attachments = ONE(AttachmentRecord, "capture", data);
    StepRecord step = {
        3,       "Current",  verdict ? "fail" : "error", "noted", 2, 1.25, measurements,
        defects, attachments};
    Uuid uuid;
    g_assert_true(db_start_run(db, &run, &uuid, NULL) && db_add_step(db, &uuid, &step, NULL));
    g_assert_true(!verdict ||
                  db_end_run(db, &uuid, &(VerdictRecord){verdict, "minor", .reason = "why"}, NULL));
    db_leave_run(db, &uuid);
    return uuid;
}

static void test_reads_what_was_written(void)
{
    g_autoptr(Db) db = open_new("whole.db");
    add_run(db, NULL, "S", "fail");
    g_autoptr(History) history = db_serial_history(db, "S", NULL);
    g_assert_cmpuint(history->runs->len, ==, 1);
    const StoredRun *run = RUN(history, 0);
    g_assert_true(!run->lot && !run->counts && !run->setup->simulated);
    const StepRecord *step = (void *)run->steps->data;
    const MeasurementRecord *m = (void *)step->measurements->data;
    const DefectRecord *d = (void *)step->defects->data;
    const InstrumentRecord *meter = (void *)run->setup->instruments->data;

    g_autofree char *texts = g_strjoin(
        "|", run->serial, run->operator_name, run->verdict, run->defect_class, run->reason,
        run->setup->station, run->setup->part, run->setup->procedure, meter->role, meter->driver,
        meter->identity, meter->serial, g_array_index(run->setup->waivers, WaiverRecord, 0).reason,
        step->name, step->outcome, step->notes, m->limit.name, m->limit.unit, m->limit.condition,
        m->limit.origin, m->limit.defect_class, m->verdict, m->detail, m->defect_class, d->kind,
        d->rule, g_array_index(step->attachments, AttachmentRecord, 0).name, NULL);
    g_assert_cmpstr(texts, ==,
                    "S|op|fail|minor|why|B2|P|electrical|meter|scpi-dmm|34410A|MY1|agreed|Current|"
                    "fail|noted|idd|A|5 V|house|major|fail|high|minor|bubble|bubbles|capture");
    const double numbers[] = {step->step,       step->attempts, step->seconds,  m->limit.min,
                              m->limit.typical, m->limit.max,   m->limit.floor, m->value,
                              m->low,           m->high,        d->y,           d->x_mm,
                              d->y_mm,          d->length_mm,   d->width_mm};
    const double written[] = {3, 2, 1.25, 1, 2, 3, 0.5, 4, 3.5, 4.5, 7, 1.5, 2.5, 0.4, 0.2};
    g_assert_cmpmem(numbers, sizeof numbers, written, sizeof written);
    g_assert_true(m->marginal && m->uncertainty == 0.25);
    g_autofree char *calibration =
        g_strjoin("|", meter->calibrated, meter->due, meter->accuracy, NULL);
    g_assert_cmpstr(calibration, ==, "2025-01-31|2026-01-31|voltage 1 %");
    g_assert_true(isnan(m->limit.ceiling) && isnan(d->x));
    /* FIPS 180-2's example, "abc". */
    g_assert_cmpstr(g_array_index(run->setup->sources, SourceHash, 0).hash, ==,
                    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

static void test_which_run_counts(void)
{
    g_autoptr(Db) db = open_new("counts.db");
    g_autoptr(LotRecord) first = populate_lot(
        db, &(MadeUpLot){"A", "Acme", .size = 2, .serials = (const char *[]){"S", NULL}});
    g_autoptr(LotRecord) lot = populate_lot(db, &(MadeUpLot){"B", .size = 2});
    add_run(db, &lot->uuid, "S", NULL);
    add_run(db, &lot->uuid, "S", "error");
    Uuid struck = add_run(db, &lot->uuid, "S", "fail");
    add_run(db, &lot->uuid, "S", "fail");
    add_run(db, &lot->uuid, "S", "pass");
    ActionRecord action = {"void", lot->uuid.text, struck.text, .user = "qa", .reason = "bent pin"};
    g_assert_true(db_add_action(db, &action, NULL));

    g_autoptr(History) history = db_serial_history(db, "S", NULL);
    g_autoptr(GString) told = g_string_new(NULL);
    for (guint i = 0; i < history->runs->len; i++) {
        const StoredRun *run = RUN(history, i);
        g_string_append_printf(told, "%s %s%s%s;", run->lot, run->verdict, run->counts ? "*" : "",
                               run->void_reason ? "-" : "");
    }
    g_assert_cmpstr(told->str, ==, "A pass*;B interrupted;B error;B fail-;B fail*;B pass;");
    g_assert_null(RUN(history, 1)->ended_at);
    g_assert_cmpuint(history->setups->len, ==, 2);

    g_autoptr(History) of_lot = db_lot_history(db, &lot->uuid, NULL);
    g_assert_cmpuint(of_lot->runs->len, ==, 2 + 5);
    g_autoptr(History) none = db_serial_history(db, "%", NULL);
    g_assert_cmpuint(none->runs->len, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/reads-what-was-written", test_reads_what_was_written);
    g_test_add_func("/history/which-run-counts", test_which_run_counts);
    return g_test_run();
}
