#include "station/lot/amend.h"

#include "station/lot/lot.h"
#include "station/lot/names.h"
#include "station/lot/sample.h"
#include "station/lot/standing.h"

#include <glib/gi18n.h>

static Amendment amendment_of(const char *kind, const LotRecord *lot)
{
    return (Amendment){
        .action = {.kind = (char *)kind, .lot = (char *)lot->uuid.text, .with_pin = true},
        .decides_again = true,
    };
}

static bool record(Db *db, const LotRecord *lot, Amendment amendment, const Signature *signature,
                   GError **error)
{
    bool stored = signature_apply(db, &amendment.action, signature, error) &&
                  db_add_amendment(db, &amendment, error);
    g_free(amendment.action.user);
    g_free(amendment.action.reason);
    return stored && standing_settle_related(db, lot->name, error);
}

/* A closed lot can be amended, because a mistake is often found when the report is read. */
static Standing *read_uncancelled(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) standing = standing_settle(db, lot, error);
    if (standing && standing->cancelled && !standing_is_open(standing, lot, error))
        return NULL;
    return g_steal_pointer(&standing);
}

static bool void_runs(Db *db, const LotRecord *lot, const char *serial, bool whole_module,
                      const Signature *signature, GError **error)
{
    g_autoptr(Standing) standing = standing_settle(db, lot, error);
    if (!standing || !standing_is_open(standing, lot, error))
        return false;
    const ModuleRecord *module = standing_module(standing, serial);
    if (!module)
        return fail(error, ERROR_INPUT, "no run of \"%s\" counts for lot %s or holds a place in it",
                    serial, lot->name);
    Amendment amendment = amendment_of("void", lot);
    if (*module->run.text && !whole_module) {
        amendment.action.run = (char *)module->run.text;
        return record(db, lot, amendment, signature, error);
    }
    g_auto(GStrv) runs = db_module_runs(db, &lot->uuid, serial, false, error);
    g_auto(GStrv) sample = module->drawn ? sample_replace(lot, module->drawn) : NULL;
    amendment.runs = runs;
    amendment.sample = sample;
    return runs && record(db, lot, amendment, signature, error);
}

bool qa_void(Db *db, const LotRecord *lot, const char *serial, const Signature *signature,
             GError **error)
{
    return void_runs(db, lot, serial, false, signature, error);
}

bool qa_void_module(Db *db, const LotRecord *lot, const char *serial, const Signature *signature,
                    GError **error)
{
    return void_runs(db, lot, serial, true, signature, error);
}

bool qa_amend_size(Db *db, const LotRecord *lot, int size, const Signature *signature,
                   GError **error)
{
    g_autoptr(Standing) standing = read_uncancelled(db, lot, error);
    if (!standing)
        return false;
    int listed = (int)g_strv_length(lot->serials), tested = (int)standing->modules->len;
    if (size < 1 || size > LARGEST_LOT)
        return fail(error, ERROR_INPUT, "a lot's size is from 1 to %d", LARGEST_LOT);
    if (size == lot->size)
        return fail(error, ERROR_INPUT, "the size of lot %s is %d already", lot->name, size);
    if (size < MAX(listed, tested))
        return fail(error, ERROR_INPUT,
                    listed >= tested ? N_("lot %s has %d listed modules, so its size cannot be %d")
                                     : N_("lot %s has %d tested modules, so its size cannot be %d"),
                    lot->name, MAX(listed, tested), size);

    LotRecord resized = *lot;
    resized.size = size;
    if (!sample_plan_again(&resized, error))
        return false;
    g_auto(GStrv) sample = sample_resize(lot, MAX(resized.major.n, resized.minor.n));
    g_autofree char *value = g_strdup_printf("%d", size);
    Amendment amendment = amendment_of("amend_size", lot);
    amendment.action.value = value;
    amendment.plan = &resized;
    amendment.sample = sample;
    return record(db, lot, amendment, signature, error);
}

bool qa_amend_serial(Db *db, const LotRecord *lot, const char *mistyped, const char *right,
                     const Signature *signature, GError **error)
{
    g_autofree char *serial = serial_clean(right, error);
    if (serial && *lot->serials && !g_strv_contains((const char *const *)lot->serials, serial))
        return fail(error, ERROR_INPUT, "\"%s\" is not on the serial list of lot %s", serial,
                    lot->name);
    g_autoptr(Standing) standing = serial ? read_uncancelled(db, lot, error) : NULL;
    g_auto(GStrv) runs = standing ? db_module_runs(db, &lot->uuid, mistyped, true, error) : NULL;
    if (!runs)
        return false;
    if (!*runs)
        return fail(error, ERROR_INPUT, "lot %s has no run of \"%s\"", lot->name, mistyped);
    if (g_str_equal(serial, mistyped))
        return fail(error, ERROR_INPUT, "the module's serial is \"%s\" already", serial);
    Amendment amendment = amendment_of("amend_serial", lot);
    amendment.action.value = serial;
    for (guint i = 0; i < standing->modules->len; i++) {
        char *known = g_array_index(standing->modules, ModuleRecord, i).serial;
        if (!g_str_equal(known, mistyped) && names_look_alike(known, serial))
            amendment.action.value = known;
    }
    amendment.runs = runs;
    return record(db, lot, amendment, signature, error);
}

bool qa_cancel(Db *db, const LotRecord *lot, const Signature *signature, GError **error)
{
    g_autoptr(Standing) standing = read_uncancelled(db, lot, error);
    Amendment amendment = amendment_of("cancel", lot);
    amendment.decides_again = false;
    return standing && record(db, lot, amendment, signature, error);
}

bool qa_end_sort(Db *db, const LotRecord *lot, int released, int scrapped,
                 const Signature *signature, GError **error)
{
    g_autoptr(Standing) standing = read_uncancelled(db, lot, error);
    if (!standing)
        return false;
    if (!standing->disposition || !g_str_equal(standing->disposition->value, "sort"))
        return fail(error, ERROR_INPUT,
                    "lot %s is not being sorted; record that first, with `lcdqa lot dispose`",
                    lot->name);
    if (released < 0 || scrapped < 0)
        return fail(error, ERROR_INPUT,
                    "a sort ends with the quantities released and scrapped, each 0 or more");
    if (released > lot->size - scrapped)
        return fail(error, ERROR_INPUT,
                    "%d released and %d scrapped are more than the %d modules of lot %s", released,
                    scrapped, lot->size, lot->name);
    if (released > lot->size - standing->failed)
        return fail(error, ERROR_INPUT,
                    "%d of the %d modules of lot %s failed, so at most %d can be released",
                    standing->failed, lot->size, lot->name, lot->size - standing->failed);

    g_autofree char *value = g_strdup_printf("%d released, %d scrapped", released, scrapped);
    SortRecord sort = {released, scrapped};
    Amendment amendment = amendment_of("sorted", lot);
    amendment.action.value = value;
    amendment.sort = &sort;
    amendment.decides_again = false;
    return record(db, lot, amendment, signature, error);
}
