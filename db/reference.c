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
