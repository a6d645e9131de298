#include "db/runs.h"

#include "base/claim.h"
#include "db/sql.h"

#include <math.h>
#include <string.h>

/* The key of a row that many runs share. It is half of a SHA-256, in hex. */
typedef struct {
    char text[33];
} SharedRowKey;

static void hash_texts(GChecksum *hash, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        g_checksum_update(hash, (const guchar *)texts[i], (gssize)strlen(texts[i]) + 1);
}
#define HASH_TEXTS(hash, ...) \
    hash_texts(hash, (const char *[]){__VA_ARGS__}, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))

static SharedRowKey finish_key(GChecksum *hash)
{
    SharedRowKey key;
    g_strlcpy(key.text, g_checksum_get_string(hash), sizeof key.text);
    g_checksum_free(hash);
    return key;
}

static char *add_content(Db *db, GBytes *data)
{
    char *hash = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, data);
    sql_run(db, "INSERT INTO contents (hash, data) VALUES (?, ?) ON CONFLICT DO NOTHING", "sb",
            hash, data);
    return hash;
}

static SharedRowKey setup_key(const RunRecord *run)
{
    GChecksum *hash = g_checksum_new(G_CHECKSUM_SHA256);
    HASH_TEXTS(hash, run->station, run->simulated ? "simulated" : "real", LCDQA_VERSION, run->part,
               run->procedure);
    for (guint i = 0; i < run->sources->len; i++) {
        const SourceRecord *source = &g_array_index(run->sources, SourceRecord, i);
        HASH_TEXTS(hash, "source", source->name, source->text);
    }
    for (guint i = 0; i < run->instruments->len; i++) {
        const InstrumentRecord *it = &g_array_index(run->instruments, InstrumentRecord, i);
        HASH_TEXTS(hash, "instrument", it->role, it->driver, it->identity, it->serial,
                   it->calibrated ?: "", it->due ?: "", it->accuracy ?: "");
    }
    for (guint i = 0; i < run->waivers->len; i++) {
        const WaiverRecord *waiver = &g_array_index(run->waivers, WaiverRecord, i);
        HASH_TEXTS(hash, "waiver", waiver->subject, waiver->reason);
    }
    for (guint i = 0; run->notes && i < run->notes->len; i++) {
        const SetupNoteRecord *note = &g_array_index(run->notes, SetupNoteRecord, i);
        HASH_TEXTS(hash, "note", note->kind, note->subject, note->detail);
    }
    return finish_key(hash);
}

static SharedRowKey add_setup(Db *db, const RunRecord *run)
{
    SharedRowKey key = setup_key(run);
    DotsSize dots = run->glass.dots.width > 0 ? run->glass.dots : DOTS_DEFAULT_SIZE;
    if (!sql_run(
            db,
            "INSERT INTO setups (hash, station, simulated, software, part, procedure,"
            " viewing_width, viewing_height, active_width, active_height, dot_columns, dot_rows)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            "ssisssddddii", key.text, run->station, run->simulated, LCDQA_VERSION, run->part,
            run->procedure, run->glass.viewing_width, run->glass.viewing_height,
            run->glass.active_width, run->glass.active_height, dots.width, dots.height))
        return key;

    for (guint i = 0; i < run->sources->len; i++) {
        const SourceRecord *source = &g_array_index(run->sources, SourceRecord, i);
        g_autoptr(GBytes) text = g_bytes_new_static(source->text, strlen(source->text));
        GBytes *picture = run->pictures ? g_hash_table_lookup(run->pictures, source->name) : NULL;
        g_autofree char *content = add_content(db, picture ? picture : text);
        sql_run(db,
                "INSERT INTO setup_sources (setup, position, name, content) VALUES (?, ?, ?, ?)",
                "siss", key.text, i, source->name, content);
    }
    for (guint i = 0; i < run->instruments->len; i++) {
        const InstrumentRecord *it = &g_array_index(run->instruments, InstrumentRecord, i);
        sql_run(db,
                "INSERT INTO setup_instruments (setup, role, driver, identity, serial, calibrated,"
                " due, accuracy) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                "ssssssss", key.text, it->role, it->driver, it->identity, it->serial,
                it->calibrated, it->due, it->accuracy);
    }
    for (guint i = 0; i < run->waivers->len; i++) {
        const WaiverRecord *waiver = &g_array_index(run->waivers, WaiverRecord, i);
        sql_run(db,
                "INSERT INTO setup_waivers (setup, position, subject, reason) VALUES (?, ?, ?, ?)",
                "siss", key.text, i, waiver->subject, waiver->reason);
    }
    for (guint i = 0; run->notes && i < run->notes->len; i++) {
        const SetupNoteRecord *note = &g_array_index(run->notes, SetupNoteRecord, i);
        sql_run(db,
                "INSERT INTO setup_notes (setup, position, kind, subject, detail)"
                " VALUES (?, ?, ?, ?, ?)",
                "sisss", key.text, i, note->kind, note->subject, note->detail);
    }
    return key;
}

static void free_claim(void *claim)
{
    if (claim)
        claim_free(claim);
}

/* While the claim is held, readers on this computer see the run as running, not as interrupted. */
static void open_run(Db *db, const Uuid *run)
{
    if (!db->open_runs)
        db->open_runs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_claim);
    g_hash_table_insert(db->open_runs, g_strdup(run->text), claim_take(run->text, 0));
}

void db_leave_run(Db *db, const Uuid *run)
{
    db->ended_runs += db->open_runs && g_hash_table_remove(db->open_runs, run->text);
}

int64_t db_ended_runs(const Db *db)
{
    return db->ended_runs;
}

/* Commits what was added to a run. If that fails, the run cannot go on. */
static bool commit_to_run(Db *db, const Uuid *run, GError **error)
{
    bool stored = sql_commit(db, error);
    if (!stored)
        db_leave_run(db, run);
    return stored;
}

bool db_start_run(Db *db, const RunRecord *record, Uuid *run, GError **error)
{
    *run = uuid_new();
    open_run(db, run);
    sql_begin(db, SURVIVE_CRASH);
    SharedRowKey setup = add_setup(db, record);
    sql_run(db,
            "INSERT INTO runs (uuid, lot, serial, operator, setup, started_at, tick)"
            " VALUES (?, ?, ?, ?, ?, " SQL_NOW ", " SQL_TICK ")",
            "sssss", run->text, record->lot ? record->lot->text : NULL, record->serial,
            record->operator_name, setup.text);
    const TrayLink *link = record->tray;
    if (link)
        sql_run(db,
                "INSERT INTO tray_runs (run, tray, test, modules, chamber, time_scale)"
                " VALUES (?, ?, ?, ?, ?, ?)",
                "sssssd", run->text, link->tray->text, link->test, link->modules, link->chamber,
                link->time_scale);
    return commit_to_run(db, run, error);
}

static SharedRowKey add_limit(Db *db, const LimitRecord *limit)
{
    GChecksum *hash = g_checksum_new(G_CHECKSUM_SHA256);
    HASH_TEXTS(hash, limit->name, limit->unit, limit->condition, limit->origin,
               limit->defect_class);
    const double numbers[] = {limit->min, limit->typical, limit->max, limit->floor, limit->ceiling};
    g_checksum_update(hash, (const guchar *)numbers, sizeof numbers);
    SharedRowKey key = finish_key(hash);
    if (!sql_integer(db, "SELECT 1 FROM limits WHERE hash = ?", "s", key.text))
        sql_run(
            db,
            "INSERT INTO limits (hash, name, unit, min, typical, max, floor, ceiling, condition,"
            " origin, class) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            "sssdddddsss", key.text, limit->name, limit->unit, limit->min, limit->typical,
            limit->max, limit->floor, limit->ceiling, limit->condition, limit->origin,
            limit->defect_class);
    return key;
}

/* The latest complete run of the same module that this station knows of. Empty if there is none. */
static Uuid retested_run(Db *db, const Uuid *run)
{
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT earlier.run FROM named_runs AS this CROSS JOIN decided_runs AS earlier"
        " WHERE this.uuid = ?1 AND earlier.run IN"
        " (SELECT run FROM run_serials WHERE serial = this.serial AND lot = this.lot AND run != ?1)"
        " AND earlier.serial = this.serial AND NOT cut_short"
        " ORDER BY earlier.tick DESC, earlier.run DESC",
        "s", run->text);
    return rows_next(&rows) ? rows_uuid(&rows) : (Uuid){""};
}

/* The place of the run's module in the order in which this station has seen its lot's modules
 * measured, from 1. This reads the whole lot, so it is stored only for a run that did not pass. */
static int place_in_lot(Db *db, const Uuid *run)
{
    int stored = (int)sql_integer(db, "SELECT place FROM failures WHERE run = ?", "s", run->text);
    if (stored > 0)
        return stored;
    return (int)sql_integer(
        db,
        "WITH this AS MATERIALIZED (SELECT lot, serial, tick FROM named_runs WHERE uuid = ?),"
        " modules AS MATERIALIZED (SELECT serial, min(tick) AS first, min(void) AS void"
        "  FROM measured_runs WHERE lot = (SELECT lot FROM this) GROUP BY serial)"
        " SELECT 1 + (SELECT count(*) FROM modules WHERE NOT void AND first <"
        "  min(tick, coalesce((SELECT first FROM modules WHERE serial = this.serial), tick)))"
        " FROM this WHERE lot IS NOT NULL",
        "s", run->text);
}

static void add_failure(Db *db, const Uuid *run, const FailureRecord *record)
{
    if (sql_integer(db, "SELECT 1 FROM sound_failures WHERE run = ? AND name = ? AND class = ?",
                    "sss", run->text, record->name, record->defect_class))
        return;
    Uuid retests = retested_run(db, run);
    sql_run(db,
            "INSERT INTO failures (run, position, step, name, class, reason, retests, place)"
            " VALUES (?1, (SELECT count(*) FROM failures WHERE run = ?1), ?, ?, ?, ?,"
            " nullif(?, ''), nullif(?, 0))",
            "ssssssi", run->text, record->step, record->name, record->defect_class, record->reason,
            retests.text, place_in_lot(db, run));
}

bool db_add_failure(Db *db, const Uuid *run, const FailureRecord *record, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    add_failure(db, run, record);
    return commit_to_run(db, run, error);
}

bool db_withdraw_failure(Db *db, const Uuid *run, const char *name, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    sql_run(db,
            "INSERT INTO withdrawn_failures (run, position)"
            " SELECT run, position FROM sound_failures WHERE run = ? AND name = ?",
            "ss", run->text, name);
    return commit_to_run(db, run, error);
}

bool db_add_step(Db *db, const Uuid *run, const StepRecord *record, GError **error)
{
    sql_begin(db, g_str_equal(record->outcome, "fail") ? SURVIVE_POWER_LOSS : SURVIVE_CRASH);
    sql_run(db,
            "INSERT INTO steps (run, step, name, outcome, attempts, seconds, notes)"
            " VALUES (?, ?, ?, ?, ?, ?, ?)",
            "sissids", run->text, record->step, record->name, record->outcome, record->attempts,
            record->seconds, record->notes);
    for (guint i = 0; i < record->measurements->len; i++) {
        const MeasurementRecord *it = &g_array_index(record->measurements, MeasurementRecord, i);
        SharedRowKey limit = add_limit(db, &it->limit);
        bool span = it->low != it->high;
        sql_run(db,
                "INSERT INTO measurements (run, step, position, \"limit\", value, low, high,"
                " verdict, detail, class, uncertainty, marginal) VALUES (?, ?, ?, ?, ?, ?, ?, ?, "
                "?, ?, ?, ?)",
                "siisdddsssdi", run->text, record->step, i, limit.text, it->value,
                span ? it->low : NAN, span ? it->high : NAN, it->verdict, it->detail,
                it->defect_class, it->uncertainty > 0 ? it->uncertainty : NAN, it->marginal);
    }
    for (guint i = 0; i < record->defects->len; i++) {
        const DefectRecord *it = &g_array_index(record->defects, DefectRecord, i);
        sql_run(db,
                "INSERT INTO defects (run, step, position, kind, x, y, x_mm, y_mm, length_mm,"
                " width_mm, rule) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                "siisdddddds", run->text, record->step, i, it->kind, it->x, it->y, it->x_mm,
                it->y_mm, it->length_mm, it->width_mm, it->rule);
    }
    for (guint i = 0; i < record->attachments->len; i++) {
        const AttachmentRecord *it = &g_array_index(record->attachments, AttachmentRecord, i);
        g_autofree char *content = add_content(db, it->data);
        sql_run(db, "INSERT INTO attachments (run, step, name, content) VALUES (?, ?, ?, ?)",
                "siss", run->text, record->step, it->name, content);
    }
    return commit_to_run(db, run, error);
}

bool db_end_run(Db *db, const Uuid *run, const VerdictRecord *record, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    Uuid retests = retested_run(db, run);
    bool keeps_place =
        g_str_equal(record->verdict, "fail") ||
        (!g_str_equal(record->verdict, "pass") &&
         sql_integer(db, "SELECT 1 FROM measured_runs WHERE run = ?", "s", run->text));
    sql_run(
        db,
        "INSERT INTO verdicts (run, verdict, class, reason, ended_at, retests, place, cut_short)"
        " VALUES (?, ?, ?, ?, " SQL_NOW ", nullif(?, ''), nullif(?, 0), ?)",
        "sssssii", run->text, record->verdict, record->defect_class, record->reason, retests.text,
        keeps_place ? place_in_lot(db, run) : 0, record->cut_short);
    bool stored = sql_commit(db, error);
    db_leave_run(db, run);
    return stored;
}

GBytes *db_find_attachment(Db *db, const Uuid *lot, const char *serial, const char *name,
                           GError **error)
{
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT data FROM named_runs JOIN attachments ON run = uuid JOIN contents ON hash = content"
        " WHERE lot = ? AND serial = ? AND name = ? ORDER BY tick DESC LIMIT 1",
        "sss", lot->text, serial, name);
    if (rows_next(&rows))
        return rows_bytes(&rows);
    if (sql_check(db, error))
        fail(error, ERROR_INPUT, "no run of \"%s\" in this lot has a %s", serial, name);
    return NULL;
}

GBytes *db_run_attachment(Db *db, const Uuid *run, const char *name, GError **error)
{
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT data FROM attachments JOIN contents ON hash = content"
                                  " WHERE run = ? AND name = ? ORDER BY step DESC LIMIT 1",
                                  "ss", run->text, name);
    if (rows_next(&rows))
        return rows_bytes(&rows);
    if (sql_check(db, error))
        fail(error, ERROR_INPUT, "this run has no %s", name);
    return NULL;
}
