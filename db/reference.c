#include "db/reference.h"

#include "db/sql.h"

bool db_latest_reference(Db *db, const char *station, bool simulated, const char *serial,
                         ReferenceRecord *record, GError **error)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT verdict = 'pass', (julianday('now') - julianday(ended_at)) * 86400"
                  " FROM runs JOIN setups ON setups.hash = setup"
                  " JOIN verdicts ON verdicts.run = uuid JOIN steps ON steps.run = uuid"
                  " WHERE serial = ? AND lot IS NULL AND station = ? AND simulated = ?"
                  " AND steps.name = ? AND verdict IN ('pass', 'fail')"
                  " ORDER BY runs.tick DESC LIMIT 1",
                  "ssis", serial, station, simulated, REFERENCE_STEP);
    *record = (ReferenceRecord){.made = rows_next(&rows)};
    if (record->made) {
        record->passed = rows_integer(&rows);
        record->age = rows_double(&rows);
    }
    return sql_check(db, error);
}

#define VALUE_OF(name)                                                                        \
    "(SELECT value FROM measurements JOIN limits ON limits.hash = \"limit\" WHERE run = uuid" \
    " AND high IS NULL AND limits.name = '" name "')"

bool db_latest_backlight(Db *db, const char *station, bool simulated, const char *part,
                         BacklightRecord *record, GError **error)
{
    // clang-format off
    g_auto(Rows) rows = sql_query(db,
        "SELECT serial, substr(started_at, 1, 10), " VALUE_OF("backlight_level") " AS level, "
        VALUE_OF("backlight_x") ", " VALUE_OF("backlight_y")
        " FROM runs JOIN setups ON setups.hash = setup JOIN verdicts ON verdicts.run = uuid"
        " WHERE lot IS NULL AND station = ? AND simulated = ? AND part = ? AND procedure IN (?, ?)"
        " AND verdicts.verdict = 'pass' AND level > 0 ORDER BY runs.tick DESC LIMIT 1",
        "sisss", station, simulated, part, BACKLIGHT_PROCEDURE, NEW_BACKLIGHT_PROCEDURE);
    // clang-format on
    *record = (BacklightRecord){0};
    if (rows_next(&rows)) {
        rows_copy(&rows, record->serial, sizeof record->serial);
        rows_copy(&rows, record->day, sizeof record->day);
        record->level = rows_double(&rows);
        record->x = rows_double(&rows);
        record->y = rows_double(&rows);
    }
    return sql_check(db, error);
}
