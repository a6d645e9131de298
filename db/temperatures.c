#include "db/temperatures.h"

#include "db/sql.h"

#include <math.h>

static void add_temperature(Db *db, const Uuid *run, const TemperatureRecord *it)
{
    sql_run(db,
            "INSERT INTO temperatures (run, position, taken_at, step, phase, set_point, chamber,"
            " module, soak, soaked) VALUES (?1,"
            " (SELECT coalesce(max(position) + 1, 0) FROM temperatures WHERE run = ?1), " SQL_NOW
            ", nullif(?, -1), ?, ?, ?, ?, ?, ?)",
            "sisdddid", run->text, it->step, it->phase, it->set_point, it->chamber, it->module,
            it->progress.soak, it->progress.soaked);
}

bool db_add_temperature(Db *db, const Uuid *run, const TemperatureRecord *record, GError **error)
{
    sql_begin(db, SURVIVE_CRASH);
    add_temperature(db, run, record);
    return sql_commit(db, error);
}

#define TEMPERATURES_WHERE(condition)                                                              \
    "SELECT coalesce(step, -1), phase, set_point, chamber, module, soak, soaked, run, taken_at,"   \
    " name, simulated FROM named_runs JOIN setups ON hash = setup JOIN temperatures ON run = uuid" \
    " LEFT JOIN steps USING (run, step) WHERE " condition " ORDER BY tick, uuid, position"

static bool visit_rows(Rows found, TemperatureVisitor *visit, void *data, GError **error)
{
    g_auto(Rows) rows = found;
    while (rows_next(&rows)) {
        TemperatureRecord it;
        it.step = (int)rows_integer(&rows);
        it.phase = rows_text(&rows);
        it.set_point = rows_double(&rows);
        it.chamber = rows_double(&rows);
        it.module = rows_double(&rows);
        it.progress.soak = (int)rows_integer(&rows);
        it.progress.soaked = rows_double(&rows);
        it.run = rows_text(&rows);
        it.taken_at = rows_text(&rows);
        it.step_name = rows_text(&rows);
        it.simulated = rows_integer(&rows);
        visit(&it, data);
    }
    return sql_check(rows.db, error);
}

bool db_read_temperatures(Db *db, const Uuid *lot, const char *serial, TemperatureVisitor *visit,
                          void *data, GError **error)
{
    Rows rows =
        sql_query(db, TEMPERATURES_WHERE("lot = ? AND serial = ?"), "ss", lot->text, serial);
    return visit_rows(rows, visit, data, error);
}

bool db_read_run_temperatures(Db *db, const Uuid *run, TemperatureVisitor *visit, void *data,
                              GError **error)
{
    return visit_rows(sql_query(db, TEMPERATURES_WHERE("uuid = ?"), "s", run->text), visit, data,
                      error);
}

static void read_progress(Db *db, const Uuid *earlier, int step, Resumption *resumption)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT seen, (julianday() - julianday(seen)) * 86400, soak, soaked"
                  " FROM (SELECT coalesce((SELECT max(taken_at) FROM temperatures WHERE run = ?1),"
                  "  started_at) AS seen FROM runs WHERE uuid = ?1)"
                  " LEFT JOIN (SELECT soak, soaked FROM temperatures WHERE run = ?1 AND step = ?2"
                  "  ORDER BY soak DESC, soaked DESC LIMIT 1)",
                  "si", earlier->text, step);
    if (!rows_next(&rows))
        return;
    rows_copy(&rows, resumption->last_seen, sizeof resumption->last_seen);
    resumption->gap = rows_double(&rows);
    resumption->progress.soak = (int)rows_integer(&rows);
    resumption->progress.soaked = fmax(rows_double(&rows), 0);
}

/* The list of columns comes from the schema, so that a new column is copied too. */
static void copy_steps(Db *db, const char *table, const Uuid *run, const Uuid *earlier, int step)
{
    g_auto(GStrv) names = rows_all_texts(
        sql_query(db, "SELECT format('\"%w\"', name) FROM pragma_table_info(?) WHERE name <> 'run'",
                  "s", table));
    g_autofree char *columns = g_strjoinv(", ", names);
    g_autofree char *sql =
        g_strdup_printf("INSERT INTO %s (run, %s) SELECT ?, %s FROM %s WHERE run = ? AND step < ?",
                        table, columns, columns, table);
    sql_run(db, g_intern_string(sql), "ssi", run->text, earlier->text, step);
}

bool db_resume_run(Db *db, const Uuid *run, const Uuid *earlier, int step, Resumption *resumption,
                   GError **error)
{
    static const char *const TABLES[] = {"steps", "measurements", "defects", "attachments"};
    *resumption = (Resumption){0};
    sql_begin(db, SURVIVE_POWER_LOSS);
    read_progress(db, earlier, step, resumption);
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++)
        copy_steps(db, TABLES[i], run, earlier, step);
    sql_run(db, "INSERT INTO resumptions (run, resumes, step, unwatched_since) VALUES (?, ?, ?, ?)",
            "ssis", run->text, earlier->text, step, resumption->last_seen);

    /* This record keeps the progress if there is a second restart before the first reading. */
    add_temperature(
        db, run,
        &(TemperatureRecord){step, "resume", NAN, NAN, NAN, .progress = resumption->progress});
    return sql_commit(db, error);
}

bool db_has_withdrawn_failures(Db *db, const Uuid *run, bool *any, GError **error)
{
    *any = sql_integer(db, "SELECT 1 FROM withdrawn_failures WHERE run = ?", "s", run->text) != 0;
    return sql_check(db, error);
}
