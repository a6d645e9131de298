#include "db/trays.h"

#include "base/claim.h"
#include "db/sql.h"

#include <glib/gi18n.h>
#include <math.h>

#define SECONDS(time) "round((julianday(" time ") - 2440587.5) * 86400, 3)"

/* The exposures after which nothing has taken their tray out of the chamber. */
#define STILL_IN_CHAMBER                                                              \
    " FROM tray_runs AS this CROSS JOIN runs AS exposure ON exposure.uuid = this.run" \
    " WHERE NOT EXISTS (SELECT 1 FROM tray_runs CROSS JOIN runs ON uuid = run"        \
    "  WHERE tray = this.tray AND test IS NOT NULL AND tick > exposure.tick)"         \
    " AND NOT EXISTS (SELECT 1 FROM tray_actions CROSS JOIN actions ON uuid = action" \
    "  WHERE tray = this.tray AND kind = '" TRAY_TAKE_OUT "' AND tick > exposure.tick)"

TrayRecord *tray_record_new(void)
{
    TrayRecord *tray = g_new(TrayRecord, 1);
    *tray = (TrayRecord){
        .uuid = uuid_new(),
        .tests = g_array_new(FALSE, FALSE, sizeof(TrayTestRecord)),
        .runs = g_array_new(FALSE, FALSE, sizeof(TrayRunRecord)),
        .actions = g_array_new(FALSE, FALSE, sizeof(TrayActionRecord)),
        .texts = g_string_chunk_new(1024),
    };
    return tray;
}

void tray_record_free(TrayRecord *tray)
{
    g_array_unref(tray->tests);
    g_array_unref(tray->runs);
    g_array_unref(tray->actions);
    g_string_chunk_free(tray->texts);
    g_free(tray);
}

static void add_tray(Db *db, const TrayRecord *tray)
{
    sql_run(db,
            "INSERT INTO trays (uuid, name, lot, procedure, monitor, user, opened_at)"
            " VALUES (?, ?, ?, ?, ?, ?, " SQL_NOW ")",
            "ssssis", tray->uuid.text, tray->name, tray->lot.text, tray->procedure, tray->monitor,
            tray->user);
    for (guint i = 0; i < tray->tests->len; i++) {
        const TrayTestRecord *it = &g_array_index(tray->tests, TrayTestRecord, i);
        sql_run(db,
                "INSERT INTO tray_tests (tray, position, name, text, origin, low, high, duration,"
                " recovery, inspect_within) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                "sisssddddd", tray->uuid.text, (int)i, it->name, it->text, it->origin, it->low,
                it->high, it->duration, it->recovery, it->inspect_within);
    }
}

bool db_add_tray(Db *db, const TrayRecord *tray, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    bool taken = sql_integer(db, "SELECT 1 FROM trays WHERE name = ?", "s", tray->name);
    if (!taken)
        add_tray(db, tray);
    return sql_commit(db, error) &&
           (!taken ||
            fail(error, ERROR_INPUT,
                 N_("there is already a tray \"%s\": give this one another name"), tray->name));
}

bool db_add_tray_action(Db *db, const Uuid *tray, const ActionRecord *action, const char *serial,
                        GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    Uuid uuid = db_insert_action(db, action);
    sql_run(db, "INSERT INTO tray_actions (action, tray, serial) VALUES (?, ?, ?)", "sss",
            uuid.text, tray->text, serial);
    return sql_commit(db, error);
}

static void read_tests(Db *db, TrayRecord *tray)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT name, text, origin, low, high, duration, recovery,"
                  " inspect_within FROM tray_tests WHERE tray = ? ORDER BY position",
                  "s", tray->uuid.text);
    while (rows_next(&rows)) {
        TrayTestRecord it;
        it.name = rows_keep(&rows, tray->texts);
        it.text = rows_keep(&rows, tray->texts);
        it.origin = rows_keep(&rows, tray->texts);
        it.low = rows_double(&rows);
        it.high = rows_double(&rows);
        it.duration = rows_double(&rows);
        it.recovery = rows_double(&rows);
        it.inspect_within = rows_double(&rows);
        g_array_append_val(tray->tests, it);
    }
}

/* Sums up the temperature log of an exposure. A soak's time is that of its furthest row, in this
 * run or in one that it resumed. */
static void read_log(Db *db, const TrayRecord *tray, TrayRunRecord *run)
{
    // clang-format off
    g_auto(Rows) rows = sql_query(db,
        "WITH RECURSIVE chain (run) AS"
        " (SELECT ?1 UNION SELECT resumes FROM chain CROSS JOIN resumptions USING (run))"
        " SELECT EXISTS (SELECT 1 FROM temperatures WHERE run = ?1),"
        " (SELECT " SECONDS("taken_at") " FROM temperatures WHERE run = ?1 AND phase = 'soak'"
        "  ORDER BY position DESC LIMIT 1),"
        " (SELECT total(most) FROM (SELECT max(soaked) AS most"
        "  FROM tray_tests CROSS JOIN chain CROSS JOIN temperatures USING (run)"
        "  WHERE tray = ?2 AND name = ?3 AND set_point IN (low, high) GROUP BY soak))",
        "sss", run->uuid.text, tray->uuid.text, run->test);
    // clang-format on
    if (!rows_next(&rows))
        return;
    run->has_log = rows_integer(&rows);
    run->last_soak = rows_double(&rows);
    run->soaked = rows_double(&rows);
}

static void read_runs(Db *db, TrayRecord *tray)
{
    // clang-format off
    g_auto(Rows) rows = sql_query(db,
        "SELECT uuid, test, serial, modules, time_scale, simulated, verdict IS 'pass',"
        " verdict IS NULL, coalesce(verdict = 'fail',"
        "  (SELECT class FROM unfinished_failures WHERE run = uuid) IS NOT NULL), "
        SECONDS("started_at") ", " SECONDS("ended_at")
        " FROM tray_runs CROSS JOIN runs ON uuid = run CROSS JOIN setups ON hash = setup"
        " LEFT JOIN verdicts USING (run) WHERE tray = ? ORDER BY tick, uuid",
        "s", tray->uuid.text);
    // clang-format on
    while (rows_next(&rows)) {
        TrayRunRecord it = {.uuid = rows_uuid(&rows), .last_soak = NAN};
        it.test = rows_keep(&rows, tray->texts);
        it.serial = rows_keep(&rows, tray->texts);
        it.modules = rows_keep(&rows, tray->texts);
        it.time_scale = rows_double(&rows);
        it.simulated = rows_integer(&rows);
        it.passed = rows_integer(&rows);
        it.running = rows_integer(&rows) && claim_is_held(it.uuid.text);
        it.failed = rows_integer(&rows);
        it.started = rows_double(&rows);
        it.ended = rows_double(&rows);
        if (it.modules)
            read_log(db, tray, &it);
        g_array_append_val(tray->runs, it);
    }
}

static void read_actions(Db *db, TrayRecord *tray)
{
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT kind, serial, user, reason, made_at FROM tray_actions"
                                  " CROSS JOIN actions ON uuid = action WHERE tray = ?"
                                  " ORDER BY tick, uuid",
                                  "s", tray->uuid.text);
    while (rows_next(&rows)) {
        TrayActionRecord it;
        it.kind = rows_keep(&rows, tray->texts);
        it.serial = rows_keep(&rows, tray->texts);
        it.user = rows_keep(&rows, tray->texts);
        it.reason = rows_keep(&rows, tray->texts);
        it.made_at = rows_keep(&rows, tray->texts);
        g_array_append_val(tray->actions, it);
    }
}

/* The first query stays open throughout, so that all the other queries see the same snapshot. */
TrayRecord *db_find_tray(Db *db, const char *name, GError **error)
{
    g_autoptr(TrayRecord) tray = tray_record_new();
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT uuid, lot, name, (SELECT name FROM named_lots WHERE uuid = lot),"
                  " procedure, user, opened_at, monitor FROM named_trays WHERE name = ?",
                  "s", name);
    if (!rows_next(&rows)) {
        if (sql_check(db, error))
            fail(error, ERROR_INPUT, N_("there is no tray \"%s\""), name);
        return NULL;
    }
    tray->uuid = rows_uuid(&rows);
    tray->lot = rows_uuid(&rows);
    tray->name = rows_keep(&rows, tray->texts);
    tray->lot_name = rows_keep(&rows, tray->texts);
    tray->procedure = rows_keep(&rows, tray->texts);
    tray->user = rows_keep(&rows, tray->texts);
    tray->opened_at = rows_keep(&rows, tray->texts);
    tray->monitor = rows_integer(&rows);
    tray->in_chamber =
        sql_integer(db, "SELECT 1" STILL_IN_CHAMBER " AND this.tray = ? AND chamber IS NOT NULL",
                    "s", tray->uuid.text);
    read_tests(db, tray);
    read_runs(db, tray);
    read_actions(db, tray);
    return sql_check(db, error) ? g_steal_pointer(&tray) : NULL;
}

GStrv db_tray_names(Db *db, const Uuid *lot, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(
        lot ? sql_query(db, "SELECT name FROM named_trays WHERE lot = ? ORDER BY uuid DESC", "s",
                        lot->text)
            : sql_query(db, "SELECT name FROM named_trays ORDER BY uuid DESC", ""));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

GStrv db_trays_of_module(Db *db, const char *part, const char *serial, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(
        sql_query(db,
                  "SELECT name FROM named_trays WHERE uuid IN (SELECT tray FROM tray_runs"
                  " CROSS JOIN runs ON uuid = run CROSS JOIN setups ON hash = setup"
                  " WHERE test IS NULL AND part = ? AND serial = ? COLLATE NOCASE)",
                  "ss", part, serial));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

char *db_tray_in_chamber(Db *db, const char *chamber, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(
        sql_query(db,
                  "SELECT (SELECT name FROM named_trays WHERE uuid = this.tray)" STILL_IN_CHAMBER
                  " AND chamber = ? ORDER BY exposure.tick DESC",
                  "s", chamber));
    return sql_check(db, error) ? g_strdup(*names ? *names : "") : NULL;
}
