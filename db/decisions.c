#include "db/decisions.h"

#include "db/sql.h"
#include "db/suppliers.h"

Uuid db_insert_action(Db *db, const ActionRecord *action)
{
    Uuid uuid = uuid_new();
    sql_run(db,
            "INSERT INTO actions (uuid, kind, lot, run, supplier, part, value, user, reason,"
            " made_at, tick, with_pin) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, " SQL_NOW ", " SQL_TICK
            ", ?)",
            "sssssssssi", uuid.text, action->kind, action->lot, action->run, action->supplier,
            action->part, action->value, action->user, action->reason, action->with_pin);
    return uuid;
}

bool db_add_action(Db *db, const ActionRecord *action, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    db_insert_action(db, action);
    return sql_commit(db, error);
}

/* In the order of ACTION_COLUMNS. */
#define ACTION_FIELDS(it)                                                                \
    {                                                                                    \
        &(it)->kind, &(it)->lot, &(it)->run, &(it)->supplier, &(it)->part, &(it)->value, \
            &(it)->user, &(it)->reason, &(it)->made_at, &(it)->serial, &(it)->lot_name   \
    }
#define ACTION_COLUMNS                                                                        \
    "kind, lot, run, supplier, part, value, user, reason, made_at, (SELECT serial FROM runs " \
    "WHERE uuid = run), (SELECT name FROM named_lots WHERE uuid = lot), with_pin"

static void clear_action(void *action)
{
    char **fields[] = ACTION_FIELDS((ActionRecord *)action);
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        g_free(*fields[i]);
}

GArray *db_actions(Db *db, const Uuid *lot, GError **error)
{
    g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(ActionRecord));
    g_array_set_clear_func(actions, clear_action);
    g_auto(Rows) rows =
        lot ? sql_query(db,
                        "SELECT " ACTION_COLUMNS " FROM actions WHERE lot = ? ORDER BY tick, uuid",
                        "s", lot->text)
            : sql_query(db, "SELECT " ACTION_COLUMNS " FROM actions ORDER BY tick, uuid", "");
    while (rows_next(&rows)) {
        ActionRecord action;
        char **fields[] = ACTION_FIELDS(&action);
        for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
            *fields[i] = g_strdup(rows_text(&rows));
        action.with_pin = rows_integer(&rows);
        g_array_append_val(actions, action);
    }
    return sql_check(db, error) ? g_steal_pointer(&actions) : NULL;
}

bool db_settle_lot(Db *db, const Uuid *lot, const char *decision, const char *major,
                   const char *minor, GError **error)
{
    if (sql_integer(
            db,
            "SELECT ? || ? || ? = coalesce((SELECT decision || major || minor FROM latest_decisions"
            " WHERE lot = ?), 'pendingpendingpending')",
            "ssss", decision, major, minor, lot->text))
        return sql_check(db, error);
    Uuid uuid = uuid_new();
    sql_begin(db, SURVIVE_POWER_LOSS);
    sql_run(db,
            "INSERT INTO decisions (uuid, lot, decision, major, minor, made_at, tick)"
            " VALUES (?, ?, ?, ?, ?, " SQL_NOW ", " SQL_TICK ")",
            "sssss", uuid.text, lot->text, decision, major, minor);
    return sql_commit(db, error);
}

GArray *db_switching_records(Db *db, const char *supplier, const char *part,
                             const char *defect_class, GError **error)
{
    g_autoptr(GArray) records = g_array_new(FALSE, FALSE, sizeof(SwitchingRecord));
    g_autofree char *spellings = db_supplier_spellings(db, supplier);
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT iif(class = 'major', major, minor) AS what, severity, lots.tick"
                  " FROM named_lots AS lots JOIN lot_plans ON lot_plans.lot = lots.uuid"
                  " JOIN latest_decisions ON latest_decisions.lot = lots.uuid"
                  " WHERE " SQL_OF_SUPPLIER " AND part = ?2 AND class = ?3 AND resubmits IS NULL"
                  " AND (name = opened_as OR what = 'reject')"
                  " UNION ALL SELECT kind, '', tick FROM actions"
                  " WHERE lot IS NULL AND " SQL_OF_SUPPLIER " AND part = ?2 ORDER BY 3",
                  "sss", spellings, part, defect_class);
    while (rows_next(&rows)) {
        SwitchingRecord record;
        rows_copy(&rows, record.what, sizeof record.what);
        rows_copy(&rows, record.severity, sizeof record.severity);
        g_array_append_val(records, record);
    }
    return sql_check(db, error) ? g_steal_pointer(&records) : NULL;
}
