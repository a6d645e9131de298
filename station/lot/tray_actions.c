#include "station/lot/tray_actions.h"

#include "station/lot/admission.h"
#include "station/lot/approved_files.h"
#include "station/lot/names.h"
#include "station/lot/standing.h"
#include "station/lot/tag_code.h"

#include <math.h>

static TrayTestRecord plan_test(const Stress *stress)
{
    TrayTestRecord test = {
        stress->name, stress->text,     stress->origin,   stress->at,
        stress->at,   stress->duration, stress->recovery, stress->inspect_within};
    if (stress->kind == STRESS_CYCLE) {
        test.low = stress->low;
        test.high = stress->high;
        test.duration = 2 * stress->cycles * stress->duration;
    } else if (stress->kind == STRESS_GUIDED) {
        test.duration = 0;
    }
    return test;
}

/* Stress, borrowed: the part's unpowered tests for which the procedure has an exposure step, in the
 * procedure's order. */
static GPtrArray *list_stresses(const Procedure *procedure)
{
    GPtrArray *stresses = g_ptr_array_new();
    for (guint i = 0; i < procedure->tray_stages->len; i++) {
        const Stress *stress = part_stress(procedure->part, procedure->tray_stages->pdata[i]);
        if (stress && stress->kind != STRESS_OPERATION)
            g_ptr_array_add(stresses, (Stress *)stress);
    }
    return stresses;
}

static bool check_test_names(const Part *part, const GPtrArray *stresses, GStrv names,
                             GError **error)
{
    g_autoptr(GString) offered = g_string_new(NULL);
    for (guint i = 0; i < stresses->len; i++)
        g_string_append_printf(offered, "%s%s", i ? ", " : "",
                               ((const Stress *)stresses->pdata[i])->name);
    for (; *names; names++) {
        const Stress *stress = part_stress(part, g_strstrip(*names));
        if (stress && stress->kind == STRESS_OPERATION)
            return fail(error, ERROR_INPUT,
                        "the test %s powers the module, so it cannot be done on a tray", *names);
        if (!g_ptr_array_find((GPtrArray *)stresses, stress, NULL))
            return fail(error, ERROR_INPUT, "a tray of %s has no test \"%s\"; it can have: %s",
                        part->full_name, *names, offered->str);
    }
    return true;
}

/* `wanted` is as TrayPlan's `tests`. The tests borrow from the part. */
static bool choose_tests(const Procedure *procedure, const char *wanted, GArray *tests,
                         GError **error)
{
    g_autoptr(GPtrArray) stresses = list_stresses(procedure);
    g_auto(GStrv) names = g_strsplit(wanted ? wanted : "", ",", 0);
    if (stresses->len > 0 && !check_test_names(procedure->part, stresses, names, error))
        return false;
    for (guint i = 0; i < stresses->len; i++) {
        const Stress *stress = stresses->pdata[i];
        TrayTestRecord test = plan_test(stress);
        if (*names ? g_strv_contains((const char *const *)names, stress->name)
                   : stress->kind != STRESS_GUIDED)
            g_array_append_val(tests, test);
    }
    return tests->len > 0 ||
           fail(error, ERROR_INPUT,
                "the procedure %s has no test of %s that a tray can take in the chamber",
                procedure->name, procedure->part->full_name);
}

bool tray_open(Db *db, const char *const *folders, const TrayPlan *plan, GError **error)
{
    g_autofree char *name = name_clean("tray's name", plan->name, error);
    g_autofree char *user = name ? name_clean("user's name", plan->user, error) : NULL;
    g_autofree char *lot_name = user ? tag_to_lot(db, plan->lot, error) : NULL;
    g_autoptr(LotRecord) lot = lot_name ? db_find_lot(db, lot_name, error) : NULL;
    g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
    if (!standing || !standing_is_open(standing, lot, error))
        return false;
    if (names_look_alike(name, lot->name))
        return fail(error, ERROR_INPUT, "a tray cannot have the name of its lot");

    /* The tray outlasts this program, and the next may start in another folder. */
    g_autofree char *file = procedure_is_path(plan->procedure)
                                ? g_canonicalize_filename(plan->procedure, NULL)
                                : g_strdup(plan->procedure);
    g_autoptr(Part) part = NULL;
    g_autoptr(Procedure) procedure = NULL;
    g_autoptr(TrayRecord) tray = tray_record_new();
    tray->name = name;
    tray->lot = lot->uuid;
    tray->procedure = file;
    tray->user = user;
    tray->monitor = plan->monitor;
    return approved_load(db, folders, lot->part_file, file, &part, &procedure, error) &&
           choose_tests(procedure, plan->tests, tray->tests, error) &&
           db_add_tray(db, tray, error) && standing_settle_related(db, lot->name, error);
}

/* Sets `*holds` to whether the tray is a reason for which QA has yet to decide its lot. */
static bool still_holds_lot(Db *db, const Tray *tray, bool *holds, GError **error)
{
    g_autofree char *reason = tray_hold(tray);
    g_autoptr(LotRecord) lot = reason ? db_find_lot(db, tray->record->lot_name, error) : NULL;
    g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
    *holds = standing && standing->decision == DECISION_PENDING && !standing->closed;
    return standing || !reason;
}

GPtrArray *tray_read_open(Db *db, GError **error)
{
    g_autoptr(GPtrArray) trays = tray_read_all(db, NULL, error);
    for (guint i = trays ? trays->len : 0; i-- > 0;) {
        const Tray *tray = trays->pdata[i];
        bool open = !tray_has_ended(tray) || tray->record->in_chamber;
        if (!open && !still_holds_lot(db, tray, &open, error))
            return NULL;
        if (!open)
            g_ptr_array_remove_index(trays, i);
    }
    return g_steal_pointer(&trays);
}

static bool record_action(Db *db, const Tray *tray, const char *kind, const char *serial,
                          const Signature *signature, GError **error)
{
    const TrayRecord *record = tray->record;
    g_autofree char *value = g_strjoin(": ", record->name, serial, NULL);
    ActionRecord action = {(char *)kind, (char *)record->lot.text, .value = value,
                           .with_pin = g_str_equal(kind, TRAY_CANCEL)};
    bool stored = signature_apply(db, &action, signature, error) &&
                  db_add_tray_action(db, &record->uuid, &action, serial, error);
    g_free(action.user);
    g_free(action.reason);
    return stored && standing_settle_related(db, record->lot_name, error);
}

/* The serial that was scanned or typed, with "#3" spelt out. The caller frees it. */
static char *read_scan(Db *db, const Tray *tray, const char *scan, GError **error)
{
    g_autofree char *meant = tag_to_serial(db, scan, error);
    g_autofree char *serial = meant ? serial_clean(meant, error) : NULL;
    return serial ? g_strconcat(*serial == '#' ? tray->record->name : "", serial, NULL) : NULL;
}

static bool check_open(const Tray *tray, GError **error)
{
    if (tray->phase == TRAY_CANCELLED)
        return fail(error, ERROR_INPUT, "tray %s was cancelled", tray->record->name);
    return tray->phase != TRAY_FINISHED ||
           fail(error, ERROR_INPUT, "tray %s is finished", tray->record->name);
}

static bool check_not_exposing(const Tray *tray, GError **error)
{
    return tray->phase != TRAY_EXPOSING ||
           fail(error, ERROR_INPUT, "tray %s is in the chamber, and its exposure is under way",
                tray->record->name);
}

/* `module` is that of `serial`, or NULL. */
static bool check_on_tray(const Tray *tray, const TrayModule *module, const char *serial,
                          GError **error)
{
    const char *name = tray->record->name;
    if (!module) {
        fail(error, ERROR_INPUT, "module %s is not on tray %s", serial, name);
        return false;
    }
    if (module->state == MODULE_FAILED)
        return fail(error, ERROR_INPUT, "module %s has failed, and must not go back on tray %s",
                    module->serial, name);
    if (module->state == MODULE_PASSED)
        return fail(error, ERROR_INPUT, "module %s has passed every test of tray %s",
                    module->serial, name);
    return tray_module_goes_on(module) ||
           fail(error, ERROR_INPUT, "module %s has left tray %s, and cannot go back on it",
                module->serial, name);
}

bool tray_drop(Db *db, const Tray *tray, const char *scan, const Signature *signature,
               GError **error)
{
    g_autofree char *serial = check_open(tray, error) ? read_scan(db, tray, scan, error) : NULL;
    const TrayModule *module = serial ? tray_find_module(tray, serial) : NULL;
    return serial && check_on_tray(tray, module, serial, error) &&
           record_action(db, tray, TRAY_DROP, module->serial, signature, error);
}

bool tray_check_cancellable(const Tray *tray, GError **error)
{
    bool without_result = tray->phase == TRAY_FINISHED && tray->verdict == TRAY_INCOMPLETE;
    return (without_result || check_open(tray, error)) && check_not_exposing(tray, error);
}

bool tray_cancel(Db *db, const Tray *tray, const Signature *signature, GError **error)
{
    return tray_check_cancellable(tray, error) &&
           record_action(db, tray, TRAY_CANCEL, NULL, signature, error);
}

bool tray_note_taken_out(Db *db, const Tray *tray, const char *user, GError **error)
{
    Signature signature = {user, .reason = "–"};
    return record_action(db, tray, TRAY_TAKE_OUT, NULL, &signature, error);
}

bool tray_admits_bench(Db *db, const Tray *tray, bool simulated, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, tray->record->lot_name, error);
    g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
    if (!standing)
        return false;
    if (simulated && (tray->real || standing->real))
        return fail(error, ERROR_INPUT,
                    "tray %s or its lot has runs from a real bench, and this bench is simulated",
                    tray->record->name);
    return simulated || !(tray->simulated || (standing->simulated && !standing->real)) ||
           fail(error, ERROR_INPUT,
                "tray %s or its lot has runs from a simulated bench, and this bench is real",
                tray->record->name);
}

static char *next_number(const Tray *tray)
{
    for (int number = 1;; number++) {
        g_autofree char *serial = g_strdup_printf("%s#%d", tray->record->name, number);
        if (!tray_find_module(tray, serial))
            return g_steal_pointer(&serial);
    }
}

char *tray_next_module(const Tray *tray)
{
    for (guint i = 0; i < tray->modules->len && !tray_has_ended(tray); i++)
        if (tray_module(tray, i)->state == MODULE_DUE)
            return g_strdup(tray_module(tray, i)->serial);
    return tray->phase == TRAY_LOADING ? next_number(tray) : NULL;
}

static bool check_on_no_other_tray(Db *db, const Tray *tray, const char *serial, GError **error)
{
    g_autoptr(GPtrArray) trays = tray_read_all(db, &tray->record->lot, error);
    for (guint i = 0; trays && i < trays->len; i++) {
        const Tray *other = trays->pdata[i];
        const TrayModule *module = tray_find_module(other, serial);
        if (module && tray_module_goes_on(module) && !tray_has_ended(other))
            return fail(error, ERROR_INPUT, "module %s is on tray %s", serial, other->record->name);
    }
    return trays != NULL;
}

/* A module that is new to the tray must be one of its lot. `serial` is read from `scan`. */
static char *admit_new(Db *db, const Tray *tray, const Part *part, const char *scan,
                       const char *serial, const char *operator_name, GError **error)
{
    const char *name = tray->record->name;
    g_autoptr(LotRecord) lot = db_find_lot(db, tray->record->lot_name, error);
    if (!lot)
        return NULL;
    g_autofree char *numbered = next_number(tray), *prefix = g_strconcat(name, "#", NULL);
    bool is_numbered = names_look_alike(serial, numbered);
    if (tray->modules->len >= (guint)lot->size)
        fail(error, ERROR_INPUT, "lot %s has %d modules, and all of them are on tray %s already",
             lot->name, lot->size, name);
    else if (names_look_alike(serial, name))
        fail(error, ERROR_INPUT, "that is the name of the tray, not a serial: scan the module");
    else if (is_numbered && *lot->serials)
        fail(error, ERROR_INPUT, "lot %s has a serial list, so its modules must be scanned",
             lot->name);
    else if (is_numbered)
        return g_steal_pointer(&numbered);
    else if (g_str_has_prefix(serial, prefix))
        fail(error, ERROR_INPUT, "tray %s has no module %s; the next is %s", name, serial,
             numbered);
    else
        return admission_identify(db, lot, part, NULL, scan, operator_name, error);
    return NULL;
}

static bool check_recovered(const Tray *tray, GError **error)
{
    const char *name = tray->record->name;
    if (tray->phase == TRAY_INTERRUPTED)
        return fail(error, ERROR_INPUT, "the exposure of tray %s is not complete: resume it first",
                    name);
    return tray->phase != TRAY_RECOVERING ||
           fail(error, ERROR_INPUT, "tray %s is still recovering: its modules are due in %s", name,
                duration_text(ceil(tray_current_test(tray)->due - tray->now)).text);
}

bool tray_check_inspectable(const Tray *tray, GError **error)
{
    return check_open(tray, error) && check_not_exposing(tray, error) &&
           check_recovered(tray, error) &&
           (tray->phase != TRAY_READY ||
            fail(error, ERROR_INPUT,
                 "every module of tray %s has been inspected: start its next test",
                 tray->record->name));
}

char *tray_admit(Db *db, const Tray *tray, const Part *part, const char *scan,
                 const char *operator_name, GError **error)
{
    g_autofree char *serial =
        tray_check_inspectable(tray, error) ? read_scan(db, tray, scan, error) : NULL;
    if (!serial)
        return NULL;
    const TrayModule *module = tray_find_module(tray, serial);
    if (!module && tray->phase == TRAY_LOADING) {
        g_autofree char *known = admit_new(db, tray, part, scan, serial, operator_name, error);
        if (!known)
            return NULL;
        if (!(module = tray_find_module(tray, known)))
            return check_on_no_other_tray(db, tray, known, error) ? g_steal_pointer(&known) : NULL;
    }
    if (!check_on_tray(tray, module, serial, error))
        return NULL;
    if (module->state == MODULE_DUE)
        return g_strdup(module->serial);
    fail(error, ERROR_INPUT, "module %s has been inspected already: put it back on the tray",
         module->serial);
    return NULL;
}

const TrayTest *tray_admit_exposure(const Tray *tray, GError **error)
{
    const char *name = tray->record->name;
    g_autofree char *due = tray_serials(tray, MODULE_DUE, ", ");
    if (!check_open(tray, error) || !check_not_exposing(tray, error) ||
        (tray->phase == TRAY_RECOVERING && !check_recovered(tray, error)))
        return NULL;
    if (*due)
        fail(error, ERROR_INPUT, "these modules of tray %s must first be inspected or dropped: %s",
             name, due);
    else if (tray_count(tray, MODULE_WAITING) == 0)
        fail(error, ERROR_INPUT, "tray %s is empty: inspect its modules first", name);
    else
        return tray_next_test(tray);
    return NULL;
}
