#include "station/lot/standing.h"

static ClassStanding judge_class(const GArray *modules, const PlanRecord *plan,
                                 const char *defect_class)
{
    ClassStanding it = {0};
    for (guint i = 0; i < modules->len; i++) {
        const CountedRecord *module = &g_array_index(modules, CountedRecord, i);
        if (module->draw == 0 || module->draw > plan->n)
            continue;
        it.inspected++;
        it.defective += g_str_equal(module->defect_class, defect_class);
    }
    if (it.defective >= plan->re)
        it.decision = DECISION_REJECT;
    else if (it.inspected >= plan->n)
        it.decision = it.defective > plan->ac ? DECISION_MARGINAL : DECISION_ACCEPT;
    return it;
}

static void count_modules(Standing *standing, const LotRecord *lot)
{
    standing->left = standing->sample = MAX(lot->major.n, lot->minor.n);
    standing->failed = 0;
    for (int i = 0; i < (int)standing->modules->len; i++) {
        CountedRecord *module = &g_array_index(standing->modules, CountedRecord, i);
        if (!*lot->serials && i < standing->sample)
            module->draw = i + 1;
        standing->left -= module->draw > 0;
        if (!*lot->serials && module->place > 0 && module->place <= MIN(i, standing->sample))
            module->draw = module->place;
        standing->failed += *module->defect_class != '\0';
        standing->simulated |= module->simulated;
    }
    standing->passed = (int)standing->modules->len - standing->failed;
}

static void explain_class(GString *text, const char *name, const ClassStanding *it,
                          const PlanRecord *plan)
{
    g_string_append_printf(text, "%s%d of %d with a %s defect", text->len ? "; " : "",
                           it->defective, it->inspected, name);
    if (it->decision == DECISION_ACCEPT)
        g_string_append_printf(text, ", within Ac %d", plan->ac);
    else
        g_string_append_printf(text, ", %s Re %d",
                               it->decision == DECISION_REJECT ? "reaching" : "below", plan->re);
}

static char *explain(const Standing *standing, const LotRecord *lot)
{
    int listed = (int)g_strv_length(lot->serials);
    if (standing->decision == DECISION_PENDING && standing->left == 0)
        return g_strdup_printf("Its own sample passes, but the lot was also opened as %s, where a "
                               "module failed. QA must close it and decide.",
                               standing->namesakes);
    if (standing->decision == DECISION_PENDING && standing->closed)
        return g_strdup_printf("Closed with %d of its sample of %d untested.", standing->left,
                               standing->sample);
    if (standing->decision == DECISION_PENDING && listed > 0 && listed < standing->sample)
        return g_strdup_printf(
            "The serial list has only %d modules, and acceptance needs a sample of %d.", listed,
            standing->sample);
    if (standing->decision == DECISION_PENDING)
        return g_strdup_printf("%d of the sample of %d left to test.", standing->left,
                               standing->sample);

    GString *text = g_string_new(NULL);
    bool accepted = standing->decision == DECISION_ACCEPT;
    if (accepted || standing->major.decision == DECISION_REJECT)
        explain_class(text, "major", &standing->major, &lot->major);
    if (accepted || standing->minor.decision == DECISION_REJECT)
        explain_class(text, "minor", &standing->minor, &lot->minor);
    return g_string_free(g_string_append_c(text, '.'), FALSE);
}

static const ActionRecord *latest(const GArray *actions, const char *kind)
{
    for (guint i = actions->len; i-- > 0;)
        if (g_str_equal(g_array_index(actions, ActionRecord, i).kind, kind))
            return &g_array_index(actions, ActionRecord, i);
    return NULL;
}

static void decide(Standing *it, const LotRecord *lot)
{
    it->closed = latest(it->actions, "close");
    it->disposition = latest(it->actions, "disposition");
    it->override = latest(it->actions, "override");

    count_modules(it, lot);
    it->major = judge_class(it->modules, &lot->major, "major");
    it->minor = judge_class(it->modules, &lot->minor, "minor");
    bool rejected = it->major.decision == DECISION_REJECT || it->minor.decision == DECISION_REJECT;
    it->decision = it->by_plan = rejected                                ? DECISION_REJECT
                                 : it->left == 0 && !it->namesake_failed ? DECISION_ACCEPT
                                                                         : DECISION_PENDING;
    g_free(it->reason);
    it->reason = explain(it, lot);
    if (!it->override)
        return;
    it->decision = g_str_equal(it->override->value, DECISION_NAMES[DECISION_ACCEPT])
                       ? DECISION_ACCEPT
                       : DECISION_REJECT;
    g_autofree char *why = it->reason;
    it->reason = g_strdup_printf("Overridden by %s (%s). The plan says %s: %s", it->override->user,
                                 it->override->reason, DECISION_NAMES[it->by_plan], why);
}

Standing *standing_read(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) it = g_new0(Standing, 1);
    it->version = db_outside_version(db);
    it->modules = db_counted_runs(db, &lot->uuid, NULL, error);
    it->actions = it->modules ? db_actions(db, &lot->uuid, error) : NULL;
    it->namesakes = it->actions ? db_namesakes(db, &lot->uuid, &it->namesake_failed, error) : NULL;
    if (!it->namesakes)
        return NULL;
    decide(it, lot);
    return g_steal_pointer(&it);
}

static bool store(const Standing *it, Db *db, const LotRecord *lot, GError **error)
{
    return db_settle_lot(db, &lot->uuid, DECISION_NAMES[it->by_plan],
                         DECISION_NAMES[it->major.decision], DECISION_NAMES[it->minor.decision],
                         error);
}

Standing *standing_settle(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) it = standing_read(db, lot, error);
    return it && store(it, db, lot, error) ? g_steal_pointer(&it) : NULL;
}

bool standing_follow(Standing **standing, Db *db, const LotRecord *lot, const char *tested,
                     GError **error)
{
    Standing *it = *standing;
    int64_t version = it->version;
    it->version = -1; /* so that all is read again after a failure */
    g_autoptr(GArray) actions = db_actions(db, &lot->uuid, error);
    if (!actions)
        return false;
    if (actions->len != it->actions->len || db_outside_version(db) != version) {
        Standing *fresh = standing_settle(db, lot, error);
        if (fresh) {
            standing_free(it);
            *standing = fresh;
        }
        return fresh != NULL;
    }
    if (tested && !standing_find(it, tested)) {
        g_autoptr(GArray) counted = db_counted_runs(db, &lot->uuid, tested, error);
        if (!counted)
            return false;
        gsize count = 0;
        g_autofree CountedRecord *records = g_array_steal(counted, &count);
        g_array_append_vals(it->modules, records, (guint)count);
        decide(it, lot);
    }
    if (!store(it, db, lot, error))
        return false;
    it->version = version;
    return true;
}

void standing_free(Standing *standing)
{
    g_clear_pointer(&standing->modules, g_array_unref);
    g_clear_pointer(&standing->actions, g_array_unref);
    g_free(standing->namesakes);
    g_free(standing->reason);
    g_free(standing);
}

const CountedRecord *standing_find(const Standing *standing, const char *serial)
{
    for (guint i = 0; i < standing->modules->len; i++)
        if (g_str_equal(g_array_index(standing->modules, CountedRecord, i).serial, serial))
            return &g_array_index(standing->modules, CountedRecord, i);
    return NULL;
}

GStrv standing_wanted(const Standing *standing, const LotRecord *lot)
{
    g_autoptr(GHashTable) untested = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **serial = lot->sample; *serial; serial++)
        g_hash_table_add(untested, *serial);
    for (guint i = 0; i < standing->modules->len; i++)
        g_hash_table_remove(untested, g_array_index(standing->modules, CountedRecord, i).serial);

    g_autoptr(GStrvBuilder) wanted = g_strv_builder_new();
    for (char **serial = lot->serials; *serial; serial++)
        if (g_hash_table_contains(untested, *serial))
            g_strv_builder_add(wanted, *serial);
    return g_strv_builder_end(wanted);
}

bool standing_is_open(const Standing *standing, const LotRecord *lot, GError **error)
{
    return !standing->closed || fail(error, ERROR_INPUT, "lot %s was closed by %s at %s", lot->name,
                                     standing->closed->user, standing->closed->made_at);
}

Bearing standing_bearing(const Standing *standing, const char *serial, const Uuid *run,
                         bool decided)
{
    const CountedRecord *counted = standing_find(standing, serial);
    if (!decided || !counted)
        return BEARING_NONE;
    if (!g_str_equal(counted->run.text, run->text))
        return BEARING_RETEST;
    return counted->draw > 0 ? BEARING_COUNTS : BEARING_OUTSIDE_SAMPLE;
}
