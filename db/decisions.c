#include "db/decisions.h"

#include "db/sql.h"
#include "db/suppliers.h"

char *action_subject(const ActionRecord *action)
{
    if (action->serial && action->value)
        return g_strdup_printf("%s to %s", action->serial, action->value);
    return g_strdup(action->serial ? action->serial : action->value ? action->value : "");
}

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

bool db_read_decision(Db *db, const Uuid *lot, DecisionRecord *record, GError **error)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT coalesce(decision, 'pending'), coalesce(major, 'pending'),"
                  " coalesce(minor, 'pending'), coalesce(rules, ?2),"
                  " (SELECT decision FROM imposed_decisions WHERE lot = ?1),"
                  " coalesce(major_points, -1), coalesce(minor_points, -1)"
                  " FROM (SELECT 1) LEFT JOIN latest_decisions ON lot = ?1",
                  "si", lot->text, RULES_EDITION);
    *record = (DecisionRecord){0};
    if (rows_next(&rows)) {
        rows_copy(&rows, record->decision, sizeof record->decision);
        rows_copy(&rows, record->major, sizeof record->major);
        rows_copy(&rows, record->minor, sizeof record->minor);
        record->rules = (int)rows_integer(&rows);
        rows_copy(&rows, record->imposed, sizeof record->imposed);
        record->major_points = (int)rows_integer(&rows);
        record->minor_points = (int)rows_integer(&rows);
    }
    return sql_check(db, error);
}

bool db_add_decision(Db *db, const Uuid *lot, const DecisionRecord *record, GError **error)
{
    Uuid uuid = uuid_new();
    sql_begin(db, SURVIVE_POWER_LOSS);
    sql_run(db,
            "INSERT INTO decisions (uuid, lot, decision, major, minor, made_at, tick, rules,"
            " major_points, minor_points)"
            " VALUES (?, ?, ?, ?, ?, " SQL_NOW ", " SQL_TICK ", ?, nullif(?, -1), nullif(?, -1))",
            "sssssiii", uuid.text, lot->text, record->decision, record->major, record->minor,
            record->rules, record->major_points, record->minor_points);
    return sql_commit(db, error);
}

/* Whether `lots` has a run that is not void, on a bench that was or was not `simulated`. */
#define HAS_RUN(simulated)                                               \
    "EXISTS (SELECT 1 FROM named_runs CROSS JOIN setups ON hash = setup" \
    " WHERE lot = lots.uuid AND simulated = " simulated " AND NOT void)"

bool db_has_only_simulated_lots(Db *db, const char *supplier, const char *part, bool *only,
                                GError **error)
{
    g_autofree char *spellings = db_supplier_spellings(db, supplier);
    *only =
        sql_integer(db,
                    "WITH theirs AS MATERIALIZED (SELECT uuid FROM named_lots"
                    " WHERE " SQL_OF_SUPPLIER " AND part = ?2)"
                    " SELECT NOT EXISTS (SELECT 1 FROM theirs AS lots WHERE " HAS_RUN(
                        "0") ")"
                             " AND EXISTS (SELECT 1 FROM theirs AS lots WHERE " HAS_RUN("1") ")",
                    "ss", spellings, part);
    return sql_check(db, error);
}

GArray *db_switching_records(Db *db, const char *supplier, const char *part,
                             const char *defect_class, bool simulated, GError **error)
{
    g_autoptr(GArray) records = g_array_new(FALSE, FALSE, sizeof(SwitchingRecord));
    g_autofree char *spellings = db_supplier_spellings(db, supplier);
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT iif(class = 'major', major, minor) AS what, severity,"
        " (SELECT scheme FROM lots AS opened WHERE opened.uuid = lots.uuid),"
        " coalesce(iif(class = 'major', major_points, minor_points), -1), lots.tick"
        " FROM named_lots AS lots JOIN lot_plans ON lot_plans.lot = lots.uuid"
        " JOIN latest_decisions ON latest_decisions.lot = lots.uuid"
        " WHERE " SQL_OF_SUPPLIER " AND part = ?2 AND class = ?3 AND resubmits IS NULL"
        " AND (what = 'reject' OR (name = opened_as AND decision != 'pending'))"
        " AND NOT EXISTS (SELECT 1 FROM actions WHERE lot = lots.uuid AND kind = 'cancel')"
        " AND (?4 OR " HAS_RUN("0") ")"
                                    " UNION ALL SELECT kind, '', '', -1, tick FROM actions"
                                    " WHERE lot IS NULL AND " SQL_OF_SUPPLIER
                                    " AND part = ?2 ORDER BY 5",
        "sssi", spellings, part, defect_class, simulated);
    while (rows_next(&rows)) {
        SwitchingRecord record;
        rows_copy(&rows, record.what, sizeof record.what);
        rows_copy(&rows, record.severity, sizeof record.severity);
        rows_copy(&rows, record.scheme, sizeof record.scheme);
        record.points = (int)rows_integer(&rows);
        g_array_append_val(records, record);
    }
    return sql_check(db, error) ? g_steal_pointer(&records) : NULL;
}
