#include "db/lots.h"

#include "db/sql.h"

/* The first condition lets SQLite use the index of names. */
#define LOT_NAMED(name)                                                                   \
    " FROM named_lots AS this WHERE opened_as IN (" name ", substr(" name ", -7, -1000))" \
    " AND name = " name

void lot_record_free(LotRecord *lot)
{
    g_free(lot->name);
    g_free(lot->part);
    g_free(lot->part_file);
    g_free(lot->procedure);
    g_free(lot->supplier);
    g_free(lot->date_code);
    g_free(lot->opened_at);
    g_free(lot->resubmits);
    g_strfreev(lot->serials);
    g_strfreev(lot->sample);
    g_free(lot);
}

static void add_plan(Db *db, const Uuid *lot, const char *defect_class, const PlanRecord *plan)
{
    sql_run(db,
            "INSERT INTO lot_plans (lot, class, aql, severity, n, ac, re)"
            " VALUES (?, ?, ?, ?, ?, ?, ?)",
            "ssdsiii", lot->text, defect_class, plan->aql, plan->severity, plan->n, plan->ac,
            plan->re);
}

static void add_serials(Db *db, const Uuid *uuid, const LotRecord *lot)
{
    g_autoptr(GHashTable) drawn = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **serial = lot->sample; serial && *serial; serial++)
        g_hash_table_insert(drawn, *serial, serial);
    for (int i = 0; lot->serials && lot->serials[i]; i++) {
        char **place = g_hash_table_lookup(drawn, lot->serials[i]);
        sql_run(db,
                "INSERT INTO lot_serials (lot, serial, position, draw)"
                " VALUES (?, ?, ?, nullif(?, 0))",
                "ssii", uuid->text, lot->serials[i], i, place ? (int)(place - lot->sample) + 1 : 0);
    }
}

bool db_add_lot(Db *db, const LotRecord *lot, GError **error)
{
    Uuid uuid = uuid_new();
    sql_begin(db, SURVIVE_POWER_LOSS);
    if (sql_integer(db, "SELECT 1" LOT_NAMED("?1"), "s", lot->name))
        fail(&db->error, ERROR_INPUT, "there is already a lot \"%s\"", lot->name);
    sql_run(db,
            "INSERT INTO lots (uuid, name, part, part_file, procedure, size, supplier, date_code,"
            " level, letter, every_module, resubmits, opened_at, tick, scheme)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?,"
            " (SELECT uuid" LOT_NAMED("?12") "), " SQL_NOW ", " SQL_TICK ", ?13)",
            "sssssissssiss", uuid.text, lot->name, lot->part, lot->part_file, lot->procedure,
            lot->size, lot->supplier, lot->date_code, lot->level, lot->letter, lot->every_module,
            lot->resubmits, *lot->scheme ? lot->scheme : "mil105e");
    add_plan(db, &uuid, "major", &lot->major);
    add_plan(db, &uuid, "minor", &lot->minor);
    add_serials(db, &uuid, lot);
    return sql_commit(db, error);
}

static PlanRecord read_plan(Db *db, const Uuid *lot, const char *defect_class)
{
    PlanRecord plan = {0};
    g_auto(Rows) rows = sql_query(
        db, "SELECT aql, severity, n, ac, re FROM current_plans WHERE lot = ? AND class = ?", "ss",
        lot->text, defect_class);
    if (rows_next(&rows)) {
        plan.aql = rows_double(&rows);
        rows_copy(&rows, plan.severity, sizeof plan.severity);
        plan.n = (int)rows_integer(&rows);
        plan.ac = (int)rows_integer(&rows);
        plan.re = (int)rows_integer(&rows);
    } else if (!db->error) {
        fail(&db->error, ERROR_STORAGE, "%s: the record of a lot is missing its sampling plan",
             db->path);
    }
    return plan;
}

static GStrv read_sample(Db *db, const Uuid *lot)
{
    GStrv amended = rows_all_texts(
        sql_query(db,
                  "SELECT serial FROM amended_samples WHERE action = (SELECT uuid FROM actions"
                  " WHERE lot = ? AND EXISTS (SELECT 1 FROM amended_samples WHERE action = uuid)"
                  " ORDER BY tick DESC, uuid DESC) ORDER BY draw",
                  "s", lot->text));
    if (*amended)
        return amended;
    g_strfreev(amended);
    return rows_all_texts(sql_query(
        db, "SELECT serial FROM lot_serials WHERE lot = ? AND draw ORDER BY draw", "s", lot->text));
}

bool db_read_amendments(Db *db, LotRecord *lot, GError **error)
{
    g_auto(Rows) rows = sql_query(
        db, "SELECT size, letter, supplier FROM named_lots WHERE uuid = ?", "s", lot->uuid.text);
    if (rows_next(&rows)) {
        lot->size = (int)rows_integer(&rows);
        rows_copy(&rows, lot->letter, sizeof lot->letter);
        g_free(lot->supplier);
        lot->supplier = g_strdup(rows_text(&rows));
        lot->major = read_plan(db, &lot->uuid, "major");
        lot->minor = read_plan(db, &lot->uuid, "minor");
        g_strfreev(lot->sample);
        lot->sample = read_sample(db, &lot->uuid);
    }
    return sql_check(db, error);
}

LotRecord *db_find_lot(Db *db, const char *name, GError **error)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT uuid, name, part, part_file, procedure, opened_at, level,"
                  " date_code, every_module, (SELECT scheme FROM lots WHERE uuid = this.uuid),"
                  " (SELECT name FROM named_lots WHERE uuid = "
                  "this.resubmits)" LOT_NAMED("?1"),
                  "s", name);
    if (!rows_next(&rows)) {
        if (sql_check(db, error))
            fail(error, ERROR_INPUT, "there is no lot \"%s\" in %s", name, db->path);
        return NULL;
    }
    g_autoptr(LotRecord) lot = g_new0(LotRecord, 1);
    lot->uuid = rows_uuid(&rows);
    lot->name = g_strdup(rows_text(&rows));
    lot->part = g_strdup(rows_text(&rows));
    lot->part_file = g_strdup(rows_text(&rows));
    lot->procedure = g_strdup(rows_text(&rows));
    lot->opened_at = g_strdup(rows_text(&rows));
    rows_copy(&rows, lot->level, sizeof lot->level);
    lot->date_code = g_strdup(rows_text(&rows));
    lot->every_module = rows_integer(&rows);
    rows_copy(&rows, lot->scheme, sizeof lot->scheme);
    lot->resubmits = g_strdup(rows_text(&rows));
    lot->serials = rows_all_texts(sql_query(
        db, "SELECT serial FROM lot_serials WHERE lot = ? ORDER BY position", "s", lot->uuid.text));
    return db_read_amendments(db, lot, error) ? g_steal_pointer(&lot) : NULL;
}

GStrv db_unfinished_lots(Db *db, int most, GError **error)
{
    g_auto(GStrv) names =
        rows_all_texts(sql_query(db,
                                 "SELECT name FROM named_lots AS this WHERE (SELECT decision = "
                                 "'pending' AND closed_at IS NULL"
                                 " FROM qa_lots WHERE uuid = this.uuid) ORDER BY tick DESC LIMIT ?",
                                 "i", most));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

GStrv db_recent_operators(Db *db, int most, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(sql_query(
        db,
        "SELECT operator FROM (SELECT operator, tick FROM runs ORDER BY tick DESC LIMIT 1000)"
        " GROUP BY operator ORDER BY max(tick) DESC LIMIT ?",
        "i", most));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

char *db_resubmissions(Db *db, const Uuid *lot, GError **error)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT coalesce(group_concat(name, ', '), '') FROM"
                  " (SELECT name FROM named_lots WHERE resubmits = ? ORDER BY tick)",
                  "s", lot->text);
    g_autofree char *names = rows_next(&rows) ? g_strdup(rows_text(&rows)) : NULL;
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

char *db_lots_of_same_name(Db *db, const Uuid *lot, bool *any_failed, GError **error)
{
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT coalesce(group_concat(other.name, ', '), ''), max(other.part = this.part AND"
        " EXISTS (SELECT 1 FROM counted_runs WHERE lot = other.uuid AND verdict = 'fail'))"
        " FROM lots AS this JOIN named_lots AS other ON opened_as = this.name"
        " WHERE this.uuid = ?1 AND other.uuid != ?1",
        "s", lot->text);
    g_autofree char *names = rows_next(&rows) ? g_strdup(rows_text(&rows)) : NULL;
    *any_failed = names && rows_integer(&rows);
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}
