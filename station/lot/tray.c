#include "station/lot/tray.h"

#include "base/quantity.h"
#include "station/lot/names.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const TRAY_PHASE_NAMES[] = {"loading", "exposing", "interrupted", "recovering",
                                        "due",     "ready",    "finished",    "cancelled"};
const char *const TRAY_VERDICT_NAMES[] = {"pending", "pass", "fail", "incomplete"};
const char *const TRAY_MODULE_STATE_NAMES[] = {"due",    "waiting", "passed",
                                               "failed", "missing", "left_off"};

/* Stored times are rounded, so a run that began when it was due may seem a little earlier. */
static const double ROUNDING = 0.01;

static const TrayRunRecord *run_at(const Tray *tray, guint index)
{
    return &g_array_index(tray->record->runs, TrayRunRecord, index);
}

static bool is_exposure_for(const TrayRunRecord *run, const TrayTest *test)
{
    return run->modules && g_str_equal(run->test, test->plan->name);
}

/* The recovery counts from the moment at which the tray was measured to be back at room
 * temperature. If the station was down when the last soak ended, the tray may have been back long
 * before that. The deadline then counts from the end of that soak. */
static void set_inspection_times(TrayTest *test, double last_soak)
{
    const TrayRunRecord *run = test->completed;
    double recovery = test->plan->recovery / run->time_scale;
    double earliest_return = isnan(run->last_soak) && !isnan(last_soak) ? last_soak : run->ended;
    test->due = run->ended + recovery;
    test->deadline = earliest_return + recovery + test->plan->inspect_within;
}

static TrayTest follow_test(const Tray *tray, const TrayTestRecord *plan)
{
    TrayTest test = {plan, .due = NAN, .deadline = NAN};
    double last_soak = NAN;
    for (guint i = 0; i < tray->record->runs->len; i++) {
        const TrayRunRecord *run = run_at(tray, i);
        if (!is_exposure_for(run, &test) || test.completed)
            continue;
        test.latest = run;
        test.logged = run->has_log ? run : test.logged;
        last_soak = fmax(last_soak, run->last_soak);
        if (run->passed && decimal_round(run->soaked) >= decimal_round(plan->duration))
            test.completed = run;
    }
    if (test.completed)
        set_inspection_times(&test, last_soak);
    return test;
}

typedef enum {
    EXPOSED_NEVER, /* as one that was loaded by a station that was apart */
    EXPOSED_PARTLY,
    EXPOSED_THROUGHOUT,
} Exposed;

/* In how many of the test's runs the module was on the tray. */
static Exposed how_exposed(const Tray *tray, const TrayTest *test, const char *serial)
{
    bool in_any = false, in_all = true;
    for (guint i = 0; i < tray->record->runs->len; i++) {
        const TrayRunRecord *run = run_at(tray, i);
        if (!is_exposure_for(run, test))
            continue;
        g_auto(GStrv) serials = g_strsplit(run->modules, "\n", 0);
        bool in_this = g_strv_contains((const char *const *)serials, serial);
        in_any |= in_this;
        in_all &= in_this;
    }
    return !in_any ? EXPOSED_NEVER : in_all ? EXPOSED_THROUGHOUT : EXPOSED_PARTLY;
}

/* A failure counts whenever it was found. Otherwise the first pass after the recovery does. `test`
 * is NULL for the first inspection. */
static TrayInspection find_inspection(const Tray *tray, const TrayTest *test, const char *serial)
{
    const TrayRunRecord *counted = NULL;
    for (guint i = 0; i < tray->record->runs->len; i++) {
        const TrayRunRecord *run = run_at(tray, i);
        if (run->modules || !g_str_equal(run->serial, serial) ||
            g_strcmp0(run->test, test ? test->plan->name : NULL) != 0)
            continue;
        bool recovered = !test || run->started >= test->due - ROUNDING;
        if (run->failed ? !(counted && counted->failed) : run->passed && recovered && !counted)
            counted = run;
    }
    return (TrayInspection){counted, .late = counted && test && counted->started > test->deadline};
}

/* The state of a module that has neither failed nor been dropped. */
static TrayModuleState find_progress(const Tray *tray, const TrayModule *module)
{
    if (tray->begun > 0 && how_exposed(tray, tray_test(tray, 0), module->serial) == EXPOSED_NEVER)
        return MODULE_LEFT_OFF;
    if (!module->inspections[0].run)
        return tray->begun > 0 ? MODULE_MISSING : MODULE_DUE;
    for (int i = 0; i < tray->begun; i++) {
        const TrayTest *test = tray_test(tray, i);
        bool inspected = module->inspections[i + 1].run != NULL;
        if (how_exposed(tray, test, module->serial) != EXPOSED_THROUGHOUT ||
            (!inspected && i + 1 < tray->begun))
            return MODULE_MISSING;
        if (!inspected)
            return tray->now >= test->due ? MODULE_DUE : MODULE_WAITING;
    }
    return tray->begun == (int)tray->tests->len ? MODULE_PASSED : MODULE_WAITING;
}

static const TrayActionRecord *find_action(const Tray *tray, const char *kind, const char *serial)
{
    const GArray *actions = tray->record->actions;
    for (guint i = 0; i < actions->len; i++) {
        const TrayActionRecord *it = &g_array_index(actions, TrayActionRecord, i);
        if (g_str_equal(it->kind, kind) && g_strcmp0(it->serial, serial) == 0)
            return it;
    }
    return NULL;
}

static TrayModule follow_module(const Tray *tray, const char *serial)
{
    TrayModule module = {serial, .inspections = g_new0(TrayInspection, tray->tests->len + 1),
                         .drop = find_action(tray, TRAY_DROP, serial)};
    bool failed = false;
    for (int i = 0; i <= (int)tray->tests->len; i++) {
        TrayInspection it = find_inspection(tray, i > 0 ? tray_test(tray, i - 1) : NULL, serial);
        module.inspections[i] = it;
        failed |= it.run && it.run->failed;
        module.late |= it.late && it.run->passed;
    }
    module.state = failed ? MODULE_FAILED : find_progress(tray, &module);
    if (module.drop && tray_module_goes_on(&module))
        module.state = tray->begun > 0 ? MODULE_MISSING : MODULE_LEFT_OFF;
    return module;
}

static TrayPhase find_phase(const Tray *tray)
{
    const TrayTest *test = tray_current_test(tray);
    if (tray->cancellation)
        return TRAY_CANCELLED;
    if (!test)
        return TRAY_LOADING;
    if (test->latest->running)
        return TRAY_EXPOSING;
    if (tray_count(tray, MODULE_DUE) > 0)
        return TRAY_DUE;
    if (tray_count(tray, MODULE_WAITING) == 0)
        return TRAY_FINISHED;
    if (!test->completed)
        return TRAY_INTERRUPTED;
    for (guint i = 0; i < tray->modules->len; i++)
        if (tray_module_goes_on(tray_module(tray, i)) &&
            !tray_module(tray, i)->inspections[tray->begun].run)
            return TRAY_RECOVERING;
    return TRAY_READY;
}

static TrayVerdict find_verdict(const Tray *tray)
{
    bool in_doubt = tray->cancellation || (tray->simulated && tray->real) ||
                    tray_count(tray, MODULE_PASSED) == 0;
    for (guint i = 0; i < tray->modules->len; i++) {
        const TrayModule *module = tray_module(tray, i);
        const TrayRunRecord *first = module->inspections[0].run;
        if (module->state == MODULE_FAILED && !(first && first->failed))
            return TRAY_FAIL;
        in_doubt |= module->late || module->state == MODULE_MISSING;
    }
    return !tray_has_ended(tray) ? TRAY_PENDING : in_doubt ? TRAY_INCOMPLETE : TRAY_PASS;
}

static void clear_module(void *module)
{
    g_free(((TrayModule *)module)->inspections);
}

Tray *tray_new(TrayRecord *record, double now)
{
    Tray *tray = g_new(Tray, 1);
    *tray = (Tray){record, now, .tests = g_array_new(FALSE, FALSE, sizeof(TrayTest)),
                   .modules = g_array_new(FALSE, FALSE, sizeof(TrayModule))};
    g_array_set_clear_func(tray->modules, clear_module);
    tray->cancellation = find_action(tray, TRAY_CANCEL, NULL);
    for (guint i = 0; i < record->tests->len; i++) {
        TrayTest test = follow_test(tray, &g_array_index(record->tests, TrayTestRecord, i));
        g_array_append_val(tray->tests, test);
        tray->begun = test.latest ? (int)i + 1 : tray->begun;
    }

    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < tray->record->runs->len; i++) {
        const TrayRunRecord *run = run_at(tray, i);
        *(run->simulated ? &tray->simulated : &tray->real) = true;
        if (run->modules || !g_hash_table_add(seen, (char *)run->serial))
            continue;
        TrayModule module = follow_module(tray, run->serial);
        g_array_append_val(tray->modules, module);
    }
    tray->phase = find_phase(tray);
    tray->verdict = find_verdict(tray);
    return tray;
}

Tray *tray_read(Db *db, const char *name, GError **error)
{
    TrayRecord *record = db_find_tray(db, name, error);
    return record ? tray_new(record, (double)g_get_real_time() / G_USEC_PER_SEC) : NULL;
}

void tray_free(Tray *tray)
{
    g_array_unref(tray->modules);
    g_array_unref(tray->tests);
    tray_record_free(tray->record);
    g_free(tray);
}

GPtrArray *tray_read_all(Db *db, const Uuid *lot, GError **error)
{
    g_autoptr(GPtrArray) trays = g_ptr_array_new_with_free_func((GDestroyNotify)tray_free);
    g_auto(GStrv) names = db_tray_names(db, lot, error);
    for (char **name = names; name && *name; name++) {
        Tray *tray = tray_read(db, *name, error);
        if (!tray)
            return NULL;
        g_ptr_array_add(trays, tray);
    }
    return names ? g_steal_pointer(&trays) : NULL;
}

const TrayTest *tray_next_test(const Tray *tray)
{
    if (tray->phase == TRAY_INTERRUPTED)
        return tray_current_test(tray);
    return tray->phase == TRAY_LOADING || tray->phase == TRAY_READY ? tray_test(tray, tray->begun)
                                                                    : NULL;
}

const TrayModule *tray_find_module(const Tray *tray, const char *serial)
{
    const TrayModule *alike = NULL;
    for (guint i = 0; i < tray->modules->len; i++) {
        const TrayModule *module = tray_module(tray, i);
        if (g_str_equal(module->serial, serial))
            return module;
        alike = !alike && names_look_alike(module->serial, serial) ? module : alike;
    }
    return alike;
}

int tray_count(const Tray *tray, TrayModuleState state)
{
    int count = 0;
    for (guint i = 0; i < tray->modules->len; i++)
        count += tray_module(tray, i)->state == state;
    return count;
}

char *tray_serials(const Tray *tray, TrayModuleState state, const char *separator)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < tray->modules->len; i++)
        if (tray_module(tray, i)->state == state)
            g_string_append_printf(list, "%s%s", list->len ? separator : "",
                                   tray_module(tray, i)->serial);
    return g_string_free(list, FALSE);
}

bool tray_check_module_is_free(Db *db, const char *part, const char *serial, bool simulated,
                               GError **error)
{
    g_auto(GStrv) names = db_trays_of_module(db, part, serial, error);
    for (char **name = names; name && *name; name++) {
        g_autoptr(Tray) tray = tray_read(db, *name, error);
        if (!tray)
            return false;
        const TrayModule *module = tray_find_module(tray, serial);
        if (module && tray_module_goes_on(module) && tray->begun > 0 && !tray_has_ended(tray) &&
            (simulated ? tray->simulated : tray->real))
            return fail(
                error, ERROR_INPUT,
                "module %s is in the reliability tests of tray %s: inspect it only with that tray",
                serial, *name);
    }
    return names != NULL;
}

char *tray_hold(const Tray *tray)
{
    const char *name = tray->record->name;
    g_autofree char *failed = tray_serials(tray, MODULE_FAILED, ", ");
    if (*failed)
        return g_strdup_printf(N_("These modules failed on tray %s: %s. QA must decide the lot."),
                               name, failed);
    if (tray->record->monitor || tray->cancellation || tray->verdict == TRAY_PASS)
        return NULL;
    return g_strdup_printf(
        tray->verdict == TRAY_PENDING
            ? N_("The reliability tests of tray %s are not finished. Finish them, or have QA "
                 "cancel the tray.")
            : N_("The reliability tests of tray %s are incomplete. QA must cancel the tray or "
                 "decide the lot."),
        name);
}
