#include "db/users.h"

#include "db/sql.h"

static void clear_user(void *record)
{
    UserRecord *user = record;
    g_free(user->name);
    g_free(user->pin_hash);
    g_free(user->since);
}

GArray *db_users(Db *db, GError **error)
{
    g_autoptr(GArray) users = g_array_new(FALSE, FALSE, sizeof(UserRecord));
    g_array_set_clear_func(users, clear_user);
    /* In a query with max(), SQLite takes made_at from the row that has the maximum. */
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT name, hash, since, count(tick), (julianday() - julianday(made_at)) * 86400,"
        " max(tick) FROM users LEFT JOIN actions ON name = user AND kind = 'wrong_pin' AND tick >"
        " (SELECT max(tick) FROM actions WHERE (with_pin AND name = user)"
        "  OR uuid IN (SELECT action FROM pins WHERE pins.name = users.name))"
        " GROUP BY name ORDER BY name",
        "");
    while (rows_next(&rows)) {
        UserRecord user = {.name = g_strdup(rows_text(&rows))};
        user.pin_hash = g_strdup(rows_text(&rows));
        user.since = g_strdup(rows_text(&rows));
        user.wrong_pins = (int)rows_integer(&rows);
        user.wrong_since = rows_double(&rows);
        g_array_append_val(users, user);
    }
    return sql_check(db, error) ? g_steal_pointer(&users) : NULL;
}

bool db_set_pin(Db *db, const ActionRecord *action, const char *pin_hash, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    Uuid uuid = db_insert_action(db, action);
    sql_run(db, "INSERT INTO pins (action, name, hash) VALUES (?, ?, ?)", "sss", uuid.text,
            action->value, pin_hash);
    return sql_commit(db, error);
}
