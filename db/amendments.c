#include "db/amendments.h"

#include "db/sql.h"

static void add_plan(Db *db, const Uuid *action, const char *defect_class, const char *letter,
                     const PlanRecord *plan)
{
    sql_run(
        db,
        "INSERT INTO amended_plans (action, class, letter, n, ac, re) VALUES (?, ?, ?, ?, ?, ?)",
        "sssiii", action->text, defect_class, letter, plan->n, plan->ac, plan->re);
}

/* Stores a decision of an earlier edition of the rules again under the present edition, so that it
 * can be changed. */
static void adopt_decision(Db *db, const char *lot)
{
    Uuid uuid = uuid_new();
    sql_run(db,
            "INSERT INTO decisions (uuid, lot, decision, major, minor, made_at, tick, rules)"
            " SELECT ?1, lot, decision, major, minor, made_at, " SQL_TICK ", ?2"
            " FROM latest_decisions WHERE lot = ?3 AND rules < ?2",
            "sis", uuid.text, RULES_EDITION, lot);
}

bool db_add_amendment(Db *db, const Amendment *amendment, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    ActionRecord action = amendment->action;
    Uuid uuid = amendment->runs ? (Uuid){""} : db_insert_action(db, &action);
    for (char *const *run = amendment->runs; run && *run; run++) {
        action.run = *run;
        uuid = db_insert_action(db, &action);
    }
    if (amendment->plan) {
        add_plan(db, &uuid, "major", amendment->plan->letter, &amendment->plan->major);
        add_plan(db, &uuid, "minor", amendment->plan->letter, &amendment->plan->minor);
    }
    for (int i = 0; amendment->sample && amendment->sample[i]; i++)
        sql_run(db, "INSERT INTO amended_samples (action, draw, serial) VALUES (?, ?, ?)", "sis",
                uuid.text, i + 1, amendment->sample[i]);
    if (amendment->sort)
        sql_run(db, "INSERT INTO sorts (action, released, scrapped) VALUES (?, ?, ?)", "sii",
                uuid.text, amendment->sort->released, amendment->sort->scrapped);
    if (amendment->decides_again)
        adopt_decision(db, action.lot);
    return sql_commit(db, error);
}

bool db_read_sort(Db *db, const Uuid *lot, SortRecord *sort, GError **error)
{
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT released, scrapped FROM latest_actions"
                                  " CROSS JOIN sorts ON action = uuid WHERE lot = ?",
                                  "s", lot->text);
    if (rows_next(&rows)) {
        sort->released = (int)rows_integer(&rows);
        sort->scrapped = (int)rows_integer(&rows);
    }
    return sql_check(db, error);
}
