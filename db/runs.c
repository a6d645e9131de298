#include "db/runs.h"

#include "db/sql.h"

#include <math.h>
#include <string.h>

/* Half of a SHA-256, in hex: the key of a row that many runs share. */
typedef struct {
    char text[33];
} Key;

static void hash_texts(GChecksum *hash, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        g_checksum_update(hash, (const guchar *)texts[i], (gssize)strlen(texts[i]) + 1);
}
#define HASH_TEXTS(hash, ...) \
    hash_texts(hash, (const char *[]){__VA_ARGS__}, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))

static Key finish_key(GChecksum *hash)
{
    Key key;
    g_strlcpy(key.text, g_checksum_get_string(hash), sizeof key.text);
    g_checksum_free(hash);
    return key;
}

static char *add_content(Db *db, GBytes *data)
{
    char *hash = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, data);
    sql_run(db, "INSERT INTO contents VALUES (?, ?) ON CONFLICT DO NOTHING", "sb", hash, data);
    return hash;
}

static Key setup_key(const RunRecord *run)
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
    return finish_key(hash);
}

static Key add_setup(Db *db, const RunRecord *run)
{
    Key key = setup_key(run);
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
        g_autofree char *content = add_content(db, text);
        sql_run(db, "INSERT INTO setup_sources VALUES (?, ?, ?, ?)", "siss", key.text, i,
                source->name, content);
    }
    for (guint i = 0; i < run->instruments->len; i++) {
        const InstrumentRecord *it = &g_array_index(run->instruments, InstrumentRecord, i);
        sql_run(db, "INSERT INTO setup_instruments VALUES (?, ?, ?, ?, ?, ?, ?, ?)", "ssssssss",
                key.text, it->role, it->driver, it->identity, it->serial, it->calibrated, it->due,
                it->accuracy);
    }
    for (guint i = 0; i < run->waivers->len; i++) {
        const WaiverRecord *waiver = &g_array_index(run->waivers, WaiverRecord, i);
        sql_run(db, "INSERT INTO setup_waivers VALUES (?, ?, ?, ?)", "siss", key.text, i,
                waiver->subject, waiver->reason);
    }
    return key;
}

bool db_start_run(Db *db, const RunRecord *record, Uuid *run, GError **error)
{
    *run = uuid_new();
    g_clear_pointer(&db->running, claim_free);
    db->running = claim_take(run->text, 0);
    sql_begin(db, SURVIVE_CRASH);
    Key setup = add_setup(db, record);
    sql_run(db, "INSERT INTO runs VALUES (?, ?, ?, ?, ?, " SQL_NOW ", " SQL_TICK ")", "sssss",
            run->text, record->lot ? record->lot->text : NULL, record->serial,
            record->operator_name, setup.text);
    return sql_commit(db, error);
}

static Key add_limit(Db *db, const LimitRecord *limit)
{
    GChecksum *hash = g_checksum_new(G_CHECKSUM_SHA256);
    HASH_TEXTS(hash, limit->name, limit->unit, limit->condition, limit->origin,
               limit->defect_class);
    const double numbers[] = {limit->min, limit->typical, limit->max, limit->floor, limit->ceiling};
    g_checksum_update(hash, (const guchar *)numbers, sizeof numbers);
    Key key = finish_key(hash);
    if (!sql_integer(db, "SELECT 1 FROM limits WHERE hash = ?", "s", key.text))
        sql_run(db, "INSERT INTO limits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "sssdddddsss",
                key.text, limit->name, limit->unit, limit->min, limit->typical, limit->max,
                limit->floor, limit->ceiling, limit->condition, limit->origin, limit->defect_class);
    return key;
}

bool db_add_step(Db *db, const Uuid *run, const StepRecord *record, GError **error)
{
    sql_begin(db, SURVIVE_CRASH);
    sql_run(db, "INSERT INTO steps VALUES (?, ?, ?, ?, ?, ?, ?)", "sissids", run->text,
            record->step, record->name, record->outcome, record->attempts, record->seconds,
            record->notes);
    for (guint i = 0; i < record->measurements->len; i++) {
        const MeasurementRecord *it = &g_array_index(record->measurements, MeasurementRecord, i);
        Key limit = add_limit(db, &it->limit);
        bool span = it->low != it->high;
        sql_run(db, "INSERT INTO measurements VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                "siisdddsssdi", run->text, record->step, i, limit.text, it->value,
                span ? it->low : NAN, span ? it->high : NAN, it->verdict, it->detail,
                it->defect_class, it->uncertainty > 0 ? it->uncertainty : NAN, it->marginal);
    }
    for (guint i = 0; i < record->defects->len; i++) {
        const DefectRecord *it = &g_array_index(record->defects, DefectRecord, i);
        sql_run(db, "INSERT INTO defects VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "siisdddddds",
                run->text, record->step, i, it->kind, it->x, it->y, it->x_mm, it->y_mm,
                it->length_mm, it->width_mm, it->rule);
    }
    for (guint i = 0; i < record->attachments->len; i++) {
        const AttachmentRecord *it = &g_array_index(record->attachments, AttachmentRecord, i);
        g_autofree char *content = add_content(db, it->data);
        sql_run(db, "INSERT INTO attachments VALUES (?, ?, ?, ?)", "siss", run->text, record->step,
                it->name, content);
    }
    bool stored = sql_commit(db, error);
    if (!stored)
        g_clear_pointer(&db->running, claim_free);
    return stored;
}

bool db_end_run(Db *db, const Uuid *run, const VerdictRecord *record, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    sql_run(db,
            "WITH this AS (SELECT lot, serial FROM runs WHERE uuid = ?1)"
            " INSERT INTO verdicts VALUES (?1, ?2, ?3, ?4, " SQL_NOW ","
            " (SELECT run FROM this JOIN decided_runs USING (lot, serial)"
            "  ORDER BY tick DESC, run DESC),"
            " iif(?2 = 'fail', (SELECT 1 + count(*) FROM this JOIN counted_runs USING (lot)"
            "  WHERE counted_runs.serial != this.serial), NULL))",
            "ssss", run->text, record->verdict, record->defect_class, record->reason);
    bool stored = sql_commit(db, error);
    g_clear_pointer(&db->running, claim_free);
    return stored;
}

GBytes *db_find_attachment(Db *db, const Uuid *lot, const char *serial, const char *name,
                           GError **error)
{
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT data FROM runs JOIN attachments ON run = uuid JOIN contents ON hash = content"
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
