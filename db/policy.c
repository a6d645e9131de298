#include "db/policy.h"

#include "db/sql.h"

#include <math.h>

#define NEVER "9223372036854775807"

/* The periods that govern a row of `lots`. */
#define GOVERNING_PERIODS                                                  \
    " FROM policy_periods AS period WHERE lots.tick < ends AND NOT EXISTS" \
    " (SELECT 1 FROM policy_exemptions WHERE action = period.action AND decided_lot = lots.uuid)"

static PolicyEntry read_entry(Rows *rows, GStringChunk *texts)
{
    PolicyEntry it = {0};
    const char **fields[] = {&it.kind,   &it.name,  &it.content, &it.last_day, &it.procedure,
                             &it.scheme, &it.level, &it.user,    &it.made_at};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        *fields[i] = rows_keep(rows, texts);
    it.major_aql = rows_double(rows);
    it.minor_aql = rows_double(rows);
    it.every_module = rows_integer(rows);
    return it;
}

Policy *db_policy(Db *db, const Uuid *lot, GError **error)
{
    g_autoptr(Policy) policy = g_new0(Policy, 1);
    policy->texts = g_string_chunk_new(1024);
    policy->entries = g_array_new(FALSE, FALSE, sizeof(PolicyEntry));
    g_auto(Rows) period = sql_query(
        db, "SELECT user, made_at FROM policy_periods WHERE ends = " NEVER " ORDER BY starts", "");
    if (rows_next(&period)) {
        policy->user = rows_keep(&period, policy->texts);
        policy->since = rows_keep(&period, policy->texts);
    }
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT kind, name, content, last_day, procedure, scheme, level, user, made_at, major_aql,"
        " minor_aql, every_module FROM policy_spans WHERE NOT withdrawn"
        " AND ends >= coalesce((SELECT tick FROM lots WHERE uuid = ?), " NEVER ")"
        " ORDER BY kind, name, starts",
        "s", lot ? lot->text : NULL);
    while (rows_next(&rows)) {
        PolicyEntry entry = read_entry(&rows, policy->texts);
        g_array_append_val(policy->entries, entry);
    }
    return sql_check(db, error) ? g_steal_pointer(&policy) : NULL;
}

void policy_free(Policy *policy)
{
    g_array_unref(policy->entries);
    g_string_chunk_free(policy->texts);
    g_free(policy);
}

char *db_policy_folder(const Db *db)
{
    return g_strconcat(db->path, "-policy", NULL);
}

GBytes *db_policy_file(Db *db, const char *content, GError **error)
{
    g_auto(Rows) rows = sql_query(db, "SELECT data FROM contents WHERE hash = ?", "s", content);
    if (rows_next(&rows))
        return rows_bytes(&rows);
    if (sql_check(db, error))
        fail(error, ERROR_STORAGE, "%s: an approved file is missing; run lcdqa verify", db->path);
    return NULL;
}

static void add_entry(Db *db, const Uuid *action, const PolicyEntry *it)
{
    g_autofree char *hash =
        it->data ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, it->data) : NULL;
    if (hash)
        sql_run(db, "INSERT INTO contents (hash, data) VALUES (?, ?) ON CONFLICT DO NOTHING", "sb",
                hash, it->data);
    sql_run(db,
            "INSERT INTO policy_entries (action, kind, name, withdrawn, content, last_day,"
            " procedure, scheme, level, major_aql, minor_aql, every_module)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, iif(?7 IS NULL, NULL, ?12))",
            "sssisssssddi", action->text, it->kind, it->name, it->withdrawn, hash, it->last_day,
            it->procedure, it->scheme, it->level, it->procedure ? it->major_aql : NAN,
            it->procedure ? it->minor_aql : NAN, it->every_module);
}

bool db_add_policy_entries(Db *db, const ActionRecord *action, const PolicyEntry *entries,
                           guint count, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    Uuid uuid = db_insert_action(db, action);
    for (guint i = 0; i < count; i++)
        add_entry(db, &uuid, &entries[i]);
    return sql_commit(db, error);
}

bool db_switch_policy(Db *db, const ActionRecord *action, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    Uuid uuid = db_insert_action(db, action);
    if (g_str_equal(action->value, "on"))
        sql_run(db,
                "INSERT INTO policy_exemptions (action, decided_lot)"
                " SELECT ?, uuid FROM qa_lots WHERE decision != 'pending'",
                "s", uuid.text);
    return sql_commit(db, error);
}

bool db_policy_scope(Db *db, const Uuid *lot, PolicyScope *scope, GError **error)
{
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT (SELECT min(made_at)" GOVERNING_PERIODS "),"
        " EXISTS (SELECT 1 FROM unsigned_dispositions WHERE lot = ?1) AND NOT EXISTS"
        "  (SELECT 1 FROM latest_actions WHERE lot = ?1 AND kind = 'disposition'),"
        " EXISTS (SELECT 1 FROM policy_periods WHERE lots.tick < ends) FROM lots WHERE uuid = ?1",
        "s", lot->text);
    *scope = (PolicyScope){0};
    if (rows_next(&rows)) {
        rows_copy(&rows, scope->since, sizeof scope->since);
        scope->governs = *scope->since != '\0';
        scope->unsigned_use = rows_integer(&rows);
        scope->checks_runs = rows_integer(&rows);
    }
    return sql_check(db, error);
}

static void clear_breach(void *record)
{
    BreachRecord *breach = record;
    g_free(breach->serial);
    g_free(breach->kind);
    g_free(breach->name);
}

/* `checked` has the runs that the policy covers: in a lot that it governs, all up to its end; in
 * any other, those made while it was on. `moment` is when the operator had to be qualified.
 *
 * A file is allowed unless that text had been superseded before the run. So approving it later
 * releases the lot, which qualifying an operator later does not. */
GArray *db_policy_breaches(Db *db, const Uuid *lot, GError **error)
{
    g_autoptr(GArray) breaches = g_array_new(FALSE, FALSE, sizeof(BreachRecord));
    g_array_set_clear_func(breaches, clear_breach);
    g_auto(Rows) rows = sql_query(
        db,
        "WITH periods AS MATERIALIZED (SELECT starts, ends, EXISTS (SELECT 1 FROM policy_exemptions"
        "  WHERE action = period.action AND decided_lot = ?1) AS exempt"
        "  FROM policy_periods AS period WHERE ends > (SELECT tick FROM lots WHERE uuid = ?1)),"
        " spans AS MATERIALIZED (SELECT * FROM policy_spans WHERE NOT withdrawn),"
        " checked AS MATERIALIZED (SELECT uuid AS run, setup, operator, tick, started_at,"
        "  max(tick, min(starts)) AS moment FROM runs CROSS JOIN periods"
        "  WHERE lot = ?1 AND tick < ends AND (tick > starts OR NOT exempt) GROUP BY uuid),"
        " files AS MATERIALIZED (SELECT setup, name, coalesce((SELECT max(ends) FROM spans"
        "  WHERE kind = 'file' AND name = source.name AND content = source.content), 0) AS ends"
        "  FROM setup_sources AS source WHERE setup IN (SELECT setup FROM checked)),"
        " ended AS MATERIALIZED (SELECT * FROM files WHERE ends < " NEVER "),"
        " operators AS MATERIALIZED (SELECT * FROM spans WHERE kind = 'operator'),"
        " found AS MATERIALIZED ("
        "  SELECT run, tick, 'file' AS kind, name FROM checked JOIN ended USING (setup)"
        "  WHERE tick >= ends"
        "  UNION SELECT run, tick, 'operator', operator FROM checked WHERE NOT EXISTS ("
        "   SELECT 1 FROM operators WHERE name = operator AND moment BETWEEN starts AND ends"
        "   AND coalesce(substr(started_at, 1, 10) <= last_day, 1)))"
        " SELECT (SELECT serial FROM first_runs WHERE run = found.run) AS module, kind, name"
        " FROM found WHERE module IS NOT NULL ORDER BY tick, kind, name",
        "s", lot->text);
    while (rows_next(&rows)) {
        BreachRecord breach = {.serial = g_strdup(rows_text(&rows))};
        breach.kind = g_strdup(rows_text(&rows));
        breach.name = g_strdup(rows_text(&rows));
        g_array_append_val(breaches, breach);
    }
    return sql_check(db, error) ? g_steal_pointer(&breaches) : NULL;
}

#define UNAPPLIED                                                                     \
    " FROM (SELECT uuid, kind, tick FROM actions WHERE value IN ('on', 'off')"        \
    "  AND kind = 'policy' UNION SELECT uuid, actions.kind, tick FROM policy_entries" \
    "  CROSS JOIN actions ON uuid = action)"                                          \
    " WHERE uuid NOT IN (SELECT action FROM local_applied_policy)"

/* An entry can only release a lot that is pending, or hold one that was opened or tested after it.
 * Switching the policy on can hold any lot that it governs. */
GStrv db_unapplied_policy(Db *db, GStrv *actions, GError **error)
{
    *actions = rows_all_texts(sql_query(db, "SELECT uuid" UNAPPLIED, ""));
    static const char sql[] =
        "WITH news AS MATERIALIZED (SELECT min(tick) AS first, max(kind = 'policy') AS switched"
        " " UNAPPLIED ") SELECT name FROM news, named_lots AS lots"
        " WHERE uuid IN (SELECT lot FROM runs WHERE tick > (SELECT first FROM news))"
        " OR (EXISTS (SELECT 1" GOVERNING_PERIODS ") AND (switched OR tick > first OR"
        "  (SELECT decision FROM latest_decisions WHERE lot = lots.uuid) IS NOT 'accept'))"
        " ORDER BY tick";
    g_auto(GStrv) names = **actions ? rows_all_texts(sql_query(db, sql, "")) : g_new0(char *, 1);
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

bool db_note_policy_applied(Db *db, GStrv actions, GError **error)
{
    if (!*actions)
        return true;
    sql_begin(db, SURVIVE_CRASH);
    for (; *actions; actions++)
        sql_run(db, "INSERT INTO local_applied_policy VALUES (?) ON CONFLICT DO NOTHING", "s",
                *actions);
    return sql_commit(db, error);
}

GStrv db_tested_lots(Db *db, int most, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(
        sql_query(db,
                  "SELECT name FROM named_lots AS this WHERE EXISTS"
                  " (SELECT 1 FROM runs WHERE lot = this.uuid) ORDER BY tick DESC LIMIT ?",
                  "i", most));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}
