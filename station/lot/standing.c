#include "station/lot/standing.h"

#include "db/runs.h"
#include "station/lot/receipt.h"
#include "station/lot/rules.h"
#include "station/lot/tray.h"

#include <string.h>

const char *const RUN_ROLE_NAMES[] = {"counts", "outside_sample", "retest", "voided", "undecided"};

static void index_module(Standing *it, guint index)
{
    g_hash_table_insert(it->index, g_array_index(it->modules, ModuleRecord, index).serial,
                        GUINT_TO_POINTER(index + 1));
    const ModuleRecord *module = &g_array_index(it->modules, ModuleRecord, index);
    it->simulated |= module->simulated;
    it->real |= module->real;
}

static ModuleRecord *find_module(const Standing *standing, const char *serial)
{
    guint end = GPOINTER_TO_UINT(g_hash_table_lookup(standing->index, serial));
    return end ? &g_array_index(standing->modules, ModuleRecord, end - 1) : NULL;
}

static const ActionRecord *latest(const GArray *actions, const char *kind)
{
    for (guint i = actions->len; i-- > 0;)
        if (g_str_equal(g_array_index(actions, ActionRecord, i).kind, kind))
            return &g_array_index(actions, ActionRecord, i);
    return NULL;
}

static bool read_actions(Standing *it, Db *db, const LotRecord *lot, GError **error)
{
    it->actions = db_actions(db, &lot->uuid, error);
    if (!it->actions)
        return false;
    it->cancelled = latest(it->actions, "cancel");
    it->closed = it->cancelled ? it->cancelled : latest(it->actions, "close");
    it->disposition = latest(it->actions, "disposition");
    it->override = latest(it->actions, "override");
    it->sorted = latest(it->actions, "sorted");
    return !it->sorted || db_read_sort(db, &lot->uuid, &it->sort, error);
}

static bool read_trays(Standing *it, Db *db, const LotRecord *lot, GError **error)
{
    g_clear_pointer(&it->evidence.trays, g_ptr_array_unref);
    GPtrArray *trays = it->evidence.trays = tray_read_all(db, &lot->uuid, error);
    for (guint i = trays ? trays->len : 0; i-- > 0;) {
        const Tray *tray = trays->pdata[i];
        if (it->real && tray->simulated && !tray->real)
            g_ptr_array_remove_index(trays, i);
    }
    return trays != NULL;
}

/* Reads the evidence that is cheap to read, and that this station may have changed itself. */
static bool read_evidence(Standing *it, Db *db, const LotRecord *lot, GError **error)
{
    LotEvidence *evidence = &it->evidence;
    g_ptr_array_set_size(evidence->open_checks, 0);
    g_ptr_array_set_size(evidence->failed_checks, 0);
    g_clear_pointer(&evidence->unrepeated, g_strfreev);
    if (lot->resubmits &&
        !(evidence->unrepeated = db_unrepeated_measurements(db, &lot->uuid, error)))
        return false;
    if (!read_trays(it, db, lot, error) || !policy_findings_read(&evidence->policy, db, lot, error))
        return false;
    if (evidence->policy.scope.unsigned_use)
        it->disposition = NULL;
    return delivery_findings(db, lot, evidence->open_checks, evidence->failed_checks, error) &&
           db_read_decision(db, &lot->uuid, &evidence->stored, error);
}

static bool read_modules(Standing *it, Db *db, const LotRecord *lot, GError **error)
{
    it->modules = db_lot_modules(db, &lot->uuid, NULL, DELIVERY_FAULTS, error);
    if (!it->modules)
        return false;
    for (guint i = 0; i < it->modules->len; i++)
        index_module(it, i);
    for (int i = 0; lot->sample[i]; i++) {
        ModuleRecord *module = find_module(it, lot->sample[i]);
        if (module)
            module->drawn = i + 1;
    }
    LotEvidence *evidence = &it->evidence;
    evidence->earlier_lots =
        db_earlier_lots(db, &lot->uuid, NULL, it->simulated && !it->real, error);
    if (evidence->earlier_lots)
        evidence->same_name =
            db_lots_of_same_name(db, &lot->uuid, &evidence->same_name_failed, error);
    return evidence->same_name != NULL;
}

Standing *standing_read(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) it = g_new0(Standing, 1);
    it->version = db_outside_version(db);
    it->ended_runs = db_ended_runs(db);
    it->index = g_hash_table_new(g_str_hash, g_str_equal);
    it->holds = g_ptr_array_new_with_free_func(g_free);
    it->evidence.open_checks = g_ptr_array_new_with_free_func(g_free);
    it->evidence.failed_checks = g_ptr_array_new_with_free_func(g_free);
    if (!read_modules(it, db, lot, error) || !read_actions(it, db, lot, error) ||
        !read_evidence(it, db, lot, error))
        return NULL;
    rules_decide(it, lot);
    return g_steal_pointer(&it);
}

/* Settles each of the named lots, and frees the names. They are NULL after a failure. */
static bool settle_each(Db *db, GStrv names, GError **error)
{
    bool settled = names != NULL;
    for (char **name = names; settled && *name; name++) {
        g_autoptr(LotRecord) lot = db_find_lot(db, *name, error);
        g_autoptr(Standing) standing = lot ? standing_settle(db, lot, error) : NULL;
        settled = standing != NULL;
    }
    g_strfreev(names);
    return settled;
}

static int points_of(const Standing *it, const LotRecord *lot, const PlanRecord *plan,
                     const ClassStanding *counts)
{
    if (scheme_named(lot->scheme) != SCHEME_ISO_2859 || it->by_plan == DECISION_PENDING ||
        counts->decision != DECISION_ACCEPT ||
        !g_str_equal(plan->severity, severity_name(SEVERITY_NORMAL)))
        return NO_POINTS;
    return plan_switching_points(plan->aql, plan->n, plan->ac, lot->every_module,
                                 counts->defective);
}

/* The critical class has no plan to tighten, so for switching its rejection is the major class's.
 * A rejection can hold later lots. A hold rejects nothing, so this goes no further than those. */
static bool store(Standing *it, Db *db, const LotRecord *lot, GError **error)
{
    DecisionRecord *stored = &it->evidence.stored, now = *stored;
    g_strlcpy(now.decision, DECISION_NAMES[it->by_plan], sizeof now.decision);
    bool critical = it->critical > 0 && it->by_plan == DECISION_REJECT;
    g_strlcpy(now.major, DECISION_NAMES[critical ? DECISION_REJECT : it->major.decision],
              sizeof now.major);
    g_strlcpy(now.minor, DECISION_NAMES[it->minor.decision], sizeof now.minor);
    now.major_points = points_of(it, lot, &lot->major, &it->major);
    now.minor_points = points_of(it, lot, &lot->minor, &it->minor);
    if (g_str_equal(now.decision, stored->decision) && g_str_equal(now.major, stored->major) &&
        g_str_equal(now.minor, stored->minor) && now.major_points == stored->major_points &&
        now.minor_points == stored->minor_points)
        return true;
    bool was_rejected = g_str_equal(stored->decision, DECISION_NAMES[DECISION_REJECT]);
    now.rules = RULES_EDITION;
    if (!db_add_decision(db, &lot->uuid, &now, error))
        return false;
    *stored = now;
    return was_rejected == (it->by_plan == DECISION_REJECT) ||
           settle_each(db, db_related_lots(db, &lot->uuid, error), error);
}

/* Another station may add to the lot between the reading and the storing. Its decision would then
 * be replaced by an older one, so the lot is read again until it no longer changes. */
Standing *standing_settle(Db *db, const LotRecord *lot, GError **error)
{
    while (true) {
        g_autoptr(Standing) it = standing_read(db, lot, error);
        if (!it)
            return NULL;
        DecisionRecord before = it->evidence.stored;
        if (!store(it, db, lot, error))
            return NULL;
        if (memcmp(&before, &it->evidence.stored, sizeof before) == 0 ||
            db_outside_version(db) == it->version)
            return g_steal_pointer(&it);
    }
}

bool standing_settle_related(Db *db, const char *name, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, name, error);
    g_autoptr(Standing) standing = lot ? standing_settle(db, lot, error) : NULL;
    return standing && settle_each(db, db_related_lots(db, &lot->uuid, error), error);
}

bool standing_settle_interrupted(Db *db, GError **error)
{
    return settle_each(db, db_interrupted_lots(db, error), error);
}

/* Adds a module that has just been measured for the first time, after all the others. `taken`
 * stays false if it is not that simple. */
static bool take_new_module(Standing *it, Db *db, const LotRecord *lot, const char *serial,
                            bool *taken, GError **error)
{
    guint count = it->modules->len;
    if (count == 0 || find_module(it, serial))
        return true;
    g_autoptr(GArray) found = db_lot_modules(db, &lot->uuid, serial, DELIVERY_FAULTS, error);
    g_autoptr(GArray) earlier =
        found ? db_earlier_lots(db, &lot->uuid, serial, it->simulated && !it->real, error) : NULL;
    if (!earlier)
        return false;
    ModuleRecord *module = found->len == 1 ? &g_array_index(found, ModuleRecord, 0) : NULL;
    *taken = module && earlier->len == 0 && module->real == it->real &&
             module->first_tick > g_array_index(it->modules, ModuleRecord, count - 1).first_tick;
    if (!*taken)
        return true;
    for (int i = 0; lot->sample[i] && !module->drawn; i++)
        module->drawn = g_str_equal(lot->sample[i], serial) ? i + 1 : 0;
    g_array_append_val(it->modules, *module);
    *module = (ModuleRecord){0};
    index_module(it, count);
    return true;
}

bool standing_follow(Standing **standing, Db *db, LotRecord *lot, const char *tested,
                     GError **error)
{
    Standing *it = *standing;
    int64_t version = it->version;
    it->version = -1; /* so that all is read again after a failure */
    g_autoptr(GArray) actions = db_actions(db, &lot->uuid, error);
    if (!actions)
        return false;
    bool nothing_else = actions->len == it->actions->len && db_outside_version(db) == version &&
                        db_ended_runs(db) == it->ended_runs + (tested != NULL);
    bool followed = nothing_else && !tested;
    if (nothing_else && tested && !take_new_module(it, db, lot, tested, &followed, error))
        return false;
    if (followed) {
        if (!read_evidence(it, db, lot, error))
            return false;
        rules_decide(it, lot);
        if (!store(it, db, lot, error))
            return false;
        it->ended_runs = db_ended_runs(db);
        it->version = version;
        if (db_outside_version(db) == version)
            return true;
    }

    if (!db_read_amendments(db, lot, error))
        return false;
    Standing *fresh = standing_settle(db, lot, error);
    if (fresh) {
        standing_free(it);
        *standing = fresh;
    }
    return fresh != NULL;
}

void standing_free(Standing *standing)
{
    LotEvidence *evidence = &standing->evidence;
    g_ptr_array_unref(evidence->open_checks);
    g_ptr_array_unref(evidence->failed_checks);
    g_clear_pointer(&evidence->earlier_lots, g_array_unref);
    g_strfreev(evidence->unrepeated);
    g_free(evidence->same_name);
    g_clear_pointer(&evidence->trays, g_ptr_array_unref);
    policy_findings_clear(&evidence->policy);
    g_hash_table_unref(standing->index);
    g_ptr_array_unref(standing->holds);
    g_clear_pointer(&standing->modules, g_array_unref);
    g_clear_pointer(&standing->actions, g_array_unref);
    g_free(standing->by_todays_rules);
    g_free(standing->reason);
    g_free(standing);
}

const ModuleRecord *standing_module(const Standing *standing, const char *serial)
{
    return find_module(standing, serial);
}

const ModuleRecord *standing_find(const Standing *standing, const char *serial)
{
    const ModuleRecord *module = find_module(standing, serial);
    return module && *module->run.text ? module : NULL;
}

bool module_is_decided(const ModuleRecord *module)
{
    return module->complete || g_str_equal(module->defect_class, "major") ||
           g_str_equal(module->defect_class, "critical");
}

GStrv standing_wanted(const Standing *standing, const LotRecord *lot)
{
    g_autoptr(GHashTable) undecided = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **serial = lot->sample; *serial; serial++) {
        const ModuleRecord *module = find_module(standing, *serial);
        if (!module || !module_is_decided(module))
            g_hash_table_add(undecided, *serial);
    }
    g_autoptr(GStrvBuilder) wanted = g_strv_builder_new();
    for (char **serial = lot->serials; *serial; serial++)
        if (g_hash_table_contains(undecided, *serial))
            g_strv_builder_add(wanted, *serial);
    return g_strv_builder_end(wanted);
}

/* The newest tray on which the module has failed or been exposed, or NULL. */
static const Tray *find_tray(const Standing *standing, const char *serial,
                             const TrayModule **module)
{
    const GPtrArray *trays = standing->evidence.trays;
    for (guint i = 0; trays && i < trays->len; i++) {
        const Tray *tray = trays->pdata[i];
        const TrayModule *it = *module = tray_find_module(tray, serial);
        if (it && (it->state == MODULE_FAILED || (tray->begun > 0 && it->state != MODULE_LEFT_OFF)))
            return tray;
    }
    return NULL;
}

char *standing_module_warning(const Standing *standing, const char *serial)
{
    const TrayModule *module = NULL;
    const Tray *tray = find_tray(standing, serial, &module);
    if (tray)
        return g_strdup_printf(module->state == MODULE_FAILED
                                   ? "Module %s had failed on tray %s."
                                   : "Module %s has been in the reliability tests of tray %s.",
                               serial, tray->record->name);
    const GArray *records = standing->evidence.earlier_lots;
    const EarlierLotRecord *worst = NULL;
    for (guint i = 0; i < records->len; i++) {
        const EarlierLotRecord *it = &g_array_index(records, EarlierLotRecord, i);
        if (g_str_equal(it->serial, serial) && (!worst || it->failed))
            worst = it;
    }
    if (!worst)
        return NULL;
    return g_strdup_printf(worst->failed ? "Module %s had failed in lot %s."
                                         : "Module %s was in lot %s, which was rejected.",
                           serial, worst->lot);
}

bool standing_is_open(const Standing *standing, const LotRecord *lot, GError **error)
{
    return !standing->closed || fail(error, ERROR_INPUT,
                                     standing->cancelled ? "lot %s was cancelled by %s at %s"
                                                         : "lot %s was closed by %s at %s",
                                     lot->name, standing->closed->user, standing->closed->made_at);
}

RunRole standing_role(const Standing *standing, const char *serial, const Uuid *run, bool decided)
{
    const ModuleRecord *module = standing_find(standing, serial);
    if (module && g_str_equal(module->run.text, run->text))
        return module->place > 0 ? ROLE_COUNTS : ROLE_OUTSIDE_SAMPLE;
    return decided ? ROLE_RETEST : ROLE_UNDECIDED;
}
