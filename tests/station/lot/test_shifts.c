/* Random shifts at two stations that sync late. After every event, the station and the model of
 * tests/support/lot_model.h must agree. `test_shifts COUNT [SEED]` plays other shifts,
 * and `./dev soak shifts` plays thousands. */
#include "db/chain/chain.h"
#include "db/runs.h"
#include "db/sql.h"
#include "db/users.h"
#include "station/lot/qa.h"
#include "station/lot/standing.h"
#include "tests/support/files.h"
#include "tests/support/lot_model.h"
#include "tests/support/samples.h"

#include <math.h>
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SHIFTS = 200
};

static const Signature QA = {"qa", "because", "2468"};
static const int SIZES[] = {3, 10, 20};

typedef struct {
    Db *db;
    int64_t sent; /* the last of its entries that the other has had */
    LotRecord *lot;
    Standing *standing; /* followed from event to event, as at a bench */
} Bench;

static Bench benches[MODEL_STATIONS];
static ModelLot model;
static char serials[MODEL_SERIALS][24];
static guint32 seed;
static struct {
    int events, accepted, rejected, held;
} seen;

#define MUST(call)                        \
    do {                                  \
        g_autoptr(GError) failure = NULL; \
        GError **error = &failure;        \
        (void)(call);                     \
        g_assert_no_error(failure);       \
    } while (0)

static bool chance(int percent)
{
    return g_random_int_range(0, 100) < percent;
}

/* Waiting for the disk would take most of the time, and nothing here cuts the power. */
static int never_flush(G_GNUC_UNUSED void *data, int action, const char *name,
                       G_GNUC_UNUSED const char *value, G_GNUC_UNUSED const char *schema,
                       G_GNUC_UNUSED const char *trigger)
{
    return action == SQLITE_PRAGMA && g_str_equal(name, "synchronous") ? SQLITE_IGNORE : SQLITE_OK;
}

static void open_bench(Bench *bench, const char *name)
{
    g_autofree char *path = scratch_path(name);
    MUST(bench->db = db_open(path, DB_CREATE, error));
    sql_script(bench->db, "PRAGMA synchronous = OFF");
    sqlite3_set_authorizer(bench->db->sqlite, never_flush, NULL);
}

/* A real PIN's hash is made slow on purpose. */
static void add_quick_user(Db *db)
{
    char hash[crypto_pwhash_STRBYTES];
    g_assert_cmpint(
        crypto_pwhash_str(hash, QA.pin, 4, crypto_pwhash_OPSLIMIT_MIN, crypto_pwhash_MEMLIMIT_MIN),
        ==, 0);
    MUST(db_set_pin(db, &(ActionRecord){"add_user", .value = "qa", .user = "qa", .reason = "first"},
                    hash, error));
}

static void send_entries(Bench *from, const Bench *to)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func((GDestroyNotify)entry_free);
    g_auto(Rows) rows = sql_query(from->db,
                                  "SELECT entries.rowid, uuid, number FROM entries"
                                  " CROSS JOIN chains ON id = chain WHERE entries.rowid > ? AND own"
                                  " ORDER BY 1",
                                  "l", from->sent);
    while (rows_next(&rows)) {
        from->sent = rows_integer(&rows);
        Uuid chain = rows_uuid(&rows);
        MUST(g_ptr_array_add(entries, db_read_entry(from->db, &chain, rows_integer(&rows), error)));
    }
    MUST(db_add_entries(to->db, (Entry **)entries->pdata, entries->len, error));
}

static ModelVerdict expected_at(int station)
{
    int drawn[MODEL_SERIALS] = {0};
    char **sample = benches[station].lot->sample;
    for (int place = 0; sample[place]; place++)
        for (int serial = 0; serial < MODEL_SERIALS; serial++)
            if (g_str_equal(sample[place], serials[serial]))
                drawn[serial] = place + 1;
    return model_judge(&model, station, drawn);
}

static void compare(int station)
{
    const Bench *bench = &benches[station];
    const Standing *it = bench->standing;
    ModelVerdict want = expected_at(station);
    g_autoptr(GString) found = g_string_new(NULL), wanted = g_string_new(NULL);
#define FORMAT \
    "%s by plan %s held %d size %d left %d passed %d failed %d major %d minor %d critical %d"
    g_string_printf(found, FORMAT, DECISION_NAMES[it->decision], DECISION_NAMES[it->by_plan],
                    it->held, bench->lot->size, it->left, it->passed, it->failed,
                    it->major.defective, it->minor.defective, it->critical);
    g_string_printf(wanted, FORMAT, want.decision, want.by_plan, want.held, want.size, want.left,
                    want.passed, want.failed, want.majors, want.minors, want.criticals);
    for (int serial = 0; serial < MODEL_SERIALS; serial++) {
        const ModuleRecord *module = standing_module(it, serials[serial]);
        g_string_append_printf(found, " %d:%s", serial, module ? module->run.text : "-");
        g_string_append_printf(wanted, " %d:%s", serial,
                               want.counted[serial] >= 0 ? model.events[want.counted[serial]].uuid
                               : want.has_place[serial]  ? ""
                                                         : "-");
    }
    g_auto(GStrv) view = rows_all_texts(sql_query(
        bench->db,
        "SELECT format(' view %s %s %d %d %d', decision, plan_decision, inspected, failed,"
        " critical)"
        " FROM qa_lots WHERE uuid = ?",
        "s", bench->lot->uuid.text));
    g_string_append(found, view[0]);
    g_string_append_printf(wanted, " view %s %s %d %d %d", want.decision, want.by_plan,
                           want.passed + want.failed, want.failed, want.criticals);
    if (g_string_equal(found, wanted))
        return;
    for (int i = 0; i < model.count; i++) {
        const Event *event = &model.events[i];
        printf("%d: kind %d, serial %d, run %d, known to %d%d\n", i, event->kind, event->serial,
               event->run, event->known[0], event->known[1]);
    }
    g_error("shift %u, station %d:\nfound  %s\nwanted %s", seed, station, found->str, wanted->str);
}

static void follow(int station, const char *tested)
{
    Bench *bench = &benches[station];
    MUST(standing_follow(&bench->standing, bench->db, bench->lot, tested, error));
    compare(station);
}

/* The real sync has a connection of its own, so a bench sees its writes as someone else's. */
static void sync_to(int to)
{
    send_entries(&benches[!to], &benches[to]);
    model_sync(&model, !to, to);
    benches[to].standing->version = -1;
    follow(to, NULL);
}

static void add_step(Db *db, const Uuid *run, EventKind kind, const char *defect_class)
{
    MeasurementRecord measurement = {
        {"look", "", NAN, NAN, 0, NAN, NAN, "", "house", "major"},
        .verdict = kind == ERROR_AT_ONCE ? "not_measured"
                   : defect_class        ? "fail"
                                         : "pass",
        .defect_class = defect_class,
    };
    g_autoptr(GArray) measurements = g_array_new(FALSE, FALSE, sizeof measurement);
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(DefectRecord));
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, 1);
    g_array_append_val(measurements, measurement);
    g_array_append_vals(defects, &(DefectRecord){"wrong_quantity", .rule = "Order"},
                        kind == WRONG_QUANTITY);
    StepRecord step = {0,
                       "Look",
                       kind == ERROR_AT_ONCE ? "error" : measurement.verdict,
                       .measurements = measurements,
                       defects,
                       none};
    MUST(db_add_step(db, run, &step, error));
}

static Uuid store_run(Db *db, const LotRecord *lot, const char *serial, EventKind kind)
{
    static const struct {
        const char *defect_class, *verdict;
        bool cut_short;
    } ENDS[RUN_KINDS] = {
        [GOOD] = {.verdict = "pass"},
        [MINOR] = {"minor", .verdict = "fail"},
        [MAJOR] = {"major", .verdict = "fail"},
        [WRONG_QUANTITY] = {"major", .verdict = "fail"},
        [CRITICAL] = {"critical", .verdict = "fail"},
        [CRITICAL_THEN_KILL] = {.defect_class = "critical"},
        [MINOR_THEN_STOP] = {"minor", "fail", true},
        [MINOR_THEN_KILL] = {.defect_class = "minor"},
        [MAJOR_THEN_STOP] = {"major", "fail", true},
        [MAJOR_THEN_KILL] = {.defect_class = "major"},
        [MEASURED_THEN_ERROR] = {.verdict = "error"},
        [MEASURED_THEN_STOP] = {.verdict = "aborted"},
        [ERROR_AT_ONCE] = {.verdict = "error"},
    };
    const char *defect_class = ENDS[kind].defect_class, *verdict = ENDS[kind].verdict;
    RunRecord record = bare_run_record(&lot->uuid, serial);
    Uuid run;
    MUST(db_start_run(db, &record, &run, error));
    if (defect_class)
        MUST(db_add_failure(db, &run,
                            &(FailureRecord){"Look", "look", .defect_class = defect_class}, error));
    if (verdict || !defect_class || chance(50)) /* or it is killed within the step */
        add_step(db, &run, kind, defect_class);
    if (verdict)
        MUST(db_end_run(db, &run,
                        &(VerdictRecord){verdict, defect_class, .cut_short = ENDS[kind].cut_short},
                        error));
    else
        db_leave_run(db, &run);
    return run;
}

static void test_module(int station, int serial, EventKind kind)
{
    const Bench *bench = &benches[station];
    Uuid run = store_run(bench->db, bench->lot, serials[serial], kind);
    Event event = {
        kind, serial, .run = -1,
        .tick = sql_integer(bench->db, "SELECT tick FROM runs WHERE uuid = ?", "s", run.text)};
    g_strlcpy(event.uuid, run.text, sizeof event.uuid);
    model_add(&model, station, event);
    follow(station, serials[serial]);
}

/* Tells the model of the action that the station has just stored. */
static void note_action(int station, Event event)
{
    g_auto(Rows) rows = sql_query(benches[station].db,
                                  "SELECT tick, uuid FROM actions ORDER BY tick DESC LIMIT 1", "");
    g_assert_true(rows_next(&rows));
    event.tick = rows_integer(&rows);
    rows_copy(&rows, event.uuid, sizeof event.uuid);
    model_add(&model, station, event);
}

/* The same for an action on each run of a module. Each has a tick of its own. */
static void note_module_action(int station, int serial, Event event)
{
    for (int run = 0, count = model.count; run < count; run++) {
        if (model.events[run].kind >= RUN_KINDS || !model.events[run].known[station] ||
            model_serial(&model, station, run) != serial)
            continue;
        g_auto(Rows) rows = sql_query(benches[station].db,
                                      "SELECT tick, uuid FROM actions WHERE run = ?"
                                      " ORDER BY tick DESC LIMIT 1",
                                      "s", model.events[run].uuid);
        g_assert_true(rows_next(&rows));
        event.run = run;
        event.tick = rows_integer(&rows);
        rows_copy(&rows, event.uuid, sizeof event.uuid);
        model_add(&model, station, event);
    }
}

/* The model also says whether each action is allowed. */
static void act_as_qa(int station, int serial)
{
    Db *db = benches[station].db;
    const LotRecord *lot = benches[station].lot;
    ModelVerdict before = expected_at(station);
    int pick = g_random_int_range(0, 100), other = g_random_int_range(0, MODEL_SERIALS);
    if (pick < 45) {
        bool whole = pick < 15;
        bool done = (whole ? qa_void_module : qa_void)(db, lot, serials[serial], &QA, NULL);
        g_assert_cmpint(done, ==, before.has_place[serial]);
        if (done && !whole && before.counted[serial] >= 0)
            note_action(station, (Event){VOID, .run = before.counted[serial]});
        else if (done)
            note_module_action(station, serial, (Event){.kind = VOID});
    } else if (pick < 65) {
        bool done = qa_amend_serial(db, lot, serials[serial], serials[other], &QA, NULL);
        g_assert_true(done || other == serial || !before.has_place[serial]);
        if (done)
            note_module_action(station, serial, (Event){RENAME, .serial = other});
    } else if (pick < 82) {
        int size = SIZES[other % 3];
        bool done = qa_amend_size(db, lot, size, &QA, NULL);
        g_assert_cmpint(done, ==,
                        size != before.size &&
                            size >= (model.listed ? MODEL_SERIALS : before.modules));
        if (done)
            note_action(station, (Event){RESIZE, .size = size, .run = -1});
    } else if (pick < 97) {
        const char *decision = other % 2 ? "accept" : "reject";
        bool done = qa_override(db, lot, decision, &QA, NULL);
        g_assert_cmpint(done, ==,
                        !g_str_equal(before.decision, decision) &&
                            (before.held || !g_str_equal(before.decision, "pending")));
        if (done)
            note_action(station, (Event){other % 2 ? OVERRIDE_ACCEPT : OVERRIDE_REJECT, .run = -1});
    } else {
        MUST(qa_cancel(db, lot, &QA, error));
        note_action(station, (Event){CANCEL, .run = -1});
    }
    follow(station, NULL);
}

static LotRecord *open_lot(const char *prefix, int size, bool listed)
{
    g_autofree char *name = g_strdup_printf("%s%u", prefix, seed);
    char *list[MODEL_SERIALS + 1] = {0};
    for (int i = 0; listed && i < MODEL_SERIALS; i++)
        list[i] = serials[i];
    LotRecord draft = {.name = name,
                       .part = "P",
                       .part_file = "P",
                       .procedure = "p",
                       .size = size,
                       .supplier = "",
                       .serials = list};
    PlanRequest plan = {
        .major = "2.5", .minor = "6.5", .scheme = model.zero_acceptance ? "c0" : NULL};
    LotRecord *lot = NULL;
    MUST(lot = lot_open(benches[0].db, &draft, &(LotForm){.plan = plan}, error));
    g_strfreev(draft.sample);
    return lot;
}

static void begin_shift(void)
{
    model = (ModelLot){.listed = chance(25)};
    model.zero_acceptance = chance(20);
    model.size = SIZES[g_random_int_range(model.listed, 3)];
    for (int i = 0; i < MODEL_SERIALS; i++)
        g_snprintf(serials[i], sizeof serials[i], "%u-%d", seed, i);
    if (chance(8)) {
        g_autoptr(LotRecord) earlier = open_lot("earlier", 3, false);
        for (int i = 0; i < 2; i++) {
            store_run(benches[0].db, earlier, serials[4 + i], i ? MAJOR : GOOD);
            model.in_rejected[4 + i] = true;
        }
        MUST(standing_free(standing_settle(benches[0].db, earlier, error)));
    }
    benches[0].lot = open_lot("L", model.size, model.listed);
    send_entries(&benches[0], &benches[1]);
    MUST(benches[1].lot = db_find_lot(benches[1].db, benches[0].lot->name, error));
    for (Bench *it = benches; it < benches + MODEL_STATIONS; it++)
        MUST(it->standing = standing_settle(it->db, it->lot, error));
}

/* A run that rejects the lot by itself is made rarer than the others, or few lots would be held. */
static EventKind random_run(void)
{
    EventKind kind = (EventKind)g_random_int_range(0, RUN_KINDS);
    bool rejects = kind == WRONG_QUANTITY || kind == CRITICAL || kind == CRITICAL_THEN_KILL;
    return rejects && chance(60) ? MEASURED_THEN_ERROR : kind;
}

static void play_shift(void)
{
    g_random_set_seed(seed);
    begin_shift();
    int troubled = chance(50) ? 15 : 45, at_second = chance(50) ? 40 : 0, next = 0;
    for (int events = g_random_int_range(4, 20); events > 0; events--, seen.events++) {
        int station = chance(at_second);
        int earlier = g_random_int_range(0, CLAMP(next, 1, MODEL_SERIALS));
        if (at_second && chance(15))
            sync_to(station);
        else if (benches[station].standing->cancelled)
            continue;
        else if (chance(troubled / 2))
            act_as_qa(station, earlier);
        else
            test_module(station, next < MODEL_SERIALS && chance(70) ? next++ : earlier,
                        chance(troubled) ? random_run() : GOOD);
    }
    for (int round = 0; round < 3; round++)
        sync_to(!(round % 2));
    seen.accepted += benches[0].standing->decision == DECISION_ACCEPT;
    seen.rejected += benches[0].standing->decision == DECISION_REJECT;
    seen.held += benches[0].standing->held;
    g_assert_cmpstr(benches[0].standing->reason, ==, benches[1].standing->reason);
    for (Bench *it = benches; it < benches + MODEL_STATIONS; it++) {
        g_clear_pointer(&it->standing, standing_free);
        g_clear_pointer(&it->lot, lot_record_free);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    guint32 shifts = argc > 1 ? (guint32)strtoul(argv[1], NULL, 10) : SHIFTS;
    guint32 first = argc > 2 ? (guint32)strtoul(argv[2], NULL, 10) : 1;
    open_bench(&benches[0], "a.db");
    open_bench(&benches[1], "b.db");
    add_quick_user(benches[0].db);
    for (seed = first; seed < first + shifts; seed++)
        play_shift();
    printf("%u shifts of %d events: %d lots accepted, %d rejected and %d held\n", shifts,
           seen.events, seen.accepted, seen.rejected, seen.held);

    /* Agreement proves little unless each outcome is common. */
    g_assert_cmpint(MIN(seen.held, MIN(seen.accepted, seen.rejected)), >=, (int)shifts / 20);
    db_close(benches[0].db);
    db_close(benches[1].db);
    return 0;
}
