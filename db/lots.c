#include "db/lots.h"

#include "db/sql.h"

#include <string.h>

void lot_record_free(LotRecord *lot)
{
    g_free(lot->name);
    g_free(lot->part);
    g_free(lot->part_file);
    g_free(lot->procedure);
    g_free(lot->supplier);
    g_free(lot->opened_at);
    g_strfreev(lot->serials);
    g_free(lot);
}

bool db_add_lot(Db *db, const LotRecord *lot, GError **error)
{
    Uuid uuid = uuid_new();
    sql_begin(db, SURVIVE_POWER_LOSS);
    if (sql_integer(db, "SELECT 1 FROM lots WHERE name = ?", "s", lot->name))
        fail(&db->error, ERROR_INPUT, "there is already a lot \"%s\"", lot->name);
    sql_run(db, "INSERT INTO lots VALUES (?, ?, ?, ?, ?, ?, ?, " SQL_NOW ")", "sssssis", uuid.text,
            lot->name, lot->part, lot->part_file, lot->procedure, lot->size, lot->supplier);
    for (int i = 0; lot->serials && lot->serials[i]; i++)
        sql_run(db, "INSERT INTO lot_serials VALUES (?, ?, ?)", "ssi", uuid.text, lot->serials[i],
                i);
    return sql_commit(db, error);
}

static GStrv read_serials(Db *db, const Uuid *lot)
{
    g_autoptr(GStrvBuilder) serials = g_strv_builder_new();
    g_auto(Rows) rows = sql_query(
        db, "SELECT serial FROM lot_serials WHERE lot = ? ORDER BY position", "s", lot->text);
    while (rows_next(&rows))
        g_strv_builder_add(serials, rows_text(&rows));
    return g_strv_builder_end(serials);
}

LotRecord *db_find_lot(Db *db, const char *name, GError **error)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT uuid, name, part, part_file, procedure, size, supplier, opened_at"
                  " FROM lots WHERE name = ?",
                  "s", name);
    if (!rows_next(&rows)) {
        if (sql_check(db, error))
            fail(error, ERROR_INPUT, "there is no lot \"%s\" in %s", name, db->path);
        return NULL;
    }
    g_autoptr(LotRecord) lot = g_new0(LotRecord, 1);
    g_strlcpy(lot->uuid.text, rows_text(&rows), sizeof lot->uuid.text);
    lot->name = g_strdup(rows_text(&rows));
    lot->part = g_strdup(rows_text(&rows));
    lot->part_file = g_strdup(rows_text(&rows));
    lot->procedure = g_strdup(rows_text(&rows));
    lot->size = (int)rows_integer(&rows);
    lot->supplier = g_strdup(rows_text(&rows));
    lot->opened_at = g_strdup(rows_text(&rows));
    lot->serials = read_serials(db, &lot->uuid);
    return sql_check(db, error) ? g_steal_pointer(&lot) : NULL;
}

bool db_count_lot(Db *db, const LotRecord *lot, LotCounts *counts, GError **error)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT sum(verdict = 'pass'), sum(verdict = 'fail') FROM ("
                  " SELECT min(runs.rowid), verdict FROM runs JOIN verdicts ON run = uuid"
                  " WHERE lot = ? AND verdict IN ('pass', 'fail') GROUP BY serial)",
                  "s", lot->uuid.text);
    if (rows_next(&rows)) {
        counts->passed = (int)rows_integer(&rows);
        counts->failed = (int)rows_integer(&rows);
    }
    counts->simulated =
        sql_integer(db, "SELECT max(simulated) FROM runs JOIN setups ON hash = setup WHERE lot = ?",
                    "s", lot->uuid.text);
    return sql_check(db, error);
}
