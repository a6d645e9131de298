/* The records of the site policy, and the runs that it does not allow. The tables and views are
 * those of db/migrations/012-policy.sql. */
#pragma once

#include "db/decisions.h"

#define POLICY_FILE "file"
#define POLICY_OPERATOR "operator"
#define POLICY_PLAN "plan"

/* Fields that do not apply to the entry's kind are NULL. */
typedef struct {
    const char *kind, *name;
    bool withdrawn; /* only when stored */

    GBytes *data;        /* of a file; only when stored */
    const char *content; /* the SHA-256 of that; only when read */

    const char *last_day; /* of an operator; NULL if the qualification does not expire */

    const char *procedure, *scheme, *level; /* of a plan, like the next three */
    double major_aql, minor_aql;
    bool every_module;

    const char *user, *made_at; /* only when read */
} PolicyEntry;

typedef struct {
    const char *user, *since; /* who switched it on, and when; both NULL while it is off */
    GArray *entries;          /* PolicyEntry, by kind and name */
    GStringChunk *texts;
} Policy;

/* The policy with the entries that are in force. Given a lot, it also has those that have been in
 * force at any time since the lot was opened. */
Policy *db_policy(Db *db, const Uuid *lot, GError **error);
void policy_free(Policy *policy);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Policy, policy_free)

/* The folder, beside the database, for copies of the approved files. The caller frees it. */
char *db_policy_folder(const Db *db);

/* An approved file, by its `content`. */
GBytes *db_policy_file(Db *db, const char *content, GError **error);

/* Stores the action with its entries. */
bool db_add_policy_entries(Db *db, const ActionRecord *action, const PolicyEntry *entries,
                           guint count, GError **error);

/* Stores an action 'policy'. With the value "on", the lots that are decided become exempt. */
bool db_switch_policy(Db *db, const ActionRecord *action, GError **error);

/* How the policy applies to one lot. */
typedef struct {
    bool governs;      /* the lot was undecided at some time while the policy was on */
    char since[32];    /* if so, when the policy was switched on */
    bool unsigned_use; /* its latest disposition is use-as-is, and lacks the PIN that it needed */
    bool checks_runs;  /* false if the policy cannot object to any of its runs */
} PolicyScope;

bool db_policy_scope(Db *db, const Uuid *lot, PolicyScope *scope, GError **error);

/* A module whose result rests on a file that was not approved, or on an unqualified operator. */
typedef struct {
    char *serial;
    char *kind; /* POLICY_FILE or POLICY_OPERATOR */
    char *name;
} BreachRecord;

/* BreachRecord, in the order of the runs. */
GArray *db_policy_breaches(Db *db, const Uuid *lot, GError **error);

/* The actions on the policy that this file has not yet applied to its lots, and the names of the
 * lots whose decision they may change. The caller frees both. */
GStrv db_unapplied_policy(Db *db, GStrv *actions, GError **error);
bool db_note_policy_applied(Db *db, GStrv actions, GError **error);

/* The names of the newest lots that have a run. */
GStrv db_tested_lots(Db *db, int most, GError **error);
