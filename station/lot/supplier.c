#include "station/lot/supplier.h"

#include "base/text.h"
#include "station/lot/names.h"

/* As text_suggest(), among the listed suppliers. */
static char *suggest(const GPtrArray *list, const char *name)
{
    g_autofree const char **names = g_new0(const char *, list->len + 1);
    for (guint i = 0; i < list->len; i++)
        names[i] = ((const SupplierRecord *)list->pdata[i])->name;
    return text_suggest(name, names);
}

bool supplier_identify(Db *db, LotRecord *draft, char **notice, GError **error)
{
    *notice = NULL;
    if (!*draft->supplier)
        return true;
    g_autoptr(GPtrArray) list = db_supplier_list(db, error);
    if (!list)
        return false;
    const SupplierRecord *listed = supplier_list_find(list, draft->supplier);
    if (!listed) {
        g_autofree char *hint = suggest(list, draft->supplier);
        if (*hint)
            *notice = g_strdup_printf("\"%s\" is a new supplier%s", draft->supplier, hint);
    } else if (g_ascii_strcasecmp(listed->name, draft->supplier) != 0) {
        *notice = g_strdup_printf("\"%s\" is listed as \"%s\".", draft->supplier, listed->name);
        g_free(draft->supplier);
        draft->supplier = g_strdup(listed->name);
    }
    return true;
}

/* The name under which the supplier is listed, for the caller to free. One that is not listed is
 * refused if `must_exist`, and else keeps its name. */
static char *listed_name(Db *db, const char *text, bool must_exist, GError **error)
{
    g_autofree char *name = name_clean("supplier", text, error);
    g_autoptr(GPtrArray) list = name ? db_supplier_list(db, error) : NULL;
    if (!list)
        return NULL;
    const SupplierRecord *listed = supplier_list_find(list, name);
    if (listed || !must_exist)
        return g_strdup(listed ? listed->name : name);
    g_autofree char *hint = suggest(list, name);
    fail(error, ERROR_INPUT, "there is no supplier \"%s\"%s", name,
         *hint ? hint : "; see lcdqa supplier list");
    return NULL;
}

bool supplier_add(Db *db, const char *name, const Signature *signature, GError **error)
{
    g_autofree char *listed = listed_name(db, name, true, NULL);
    if (listed)
        return fail(error, ERROR_INPUT, "that supplier is already listed, as \"%s\"", listed);
    g_autofree char *clean = listed_name(db, name, false, error);
    Signature whole = *signature;
    whole.reason = whole.reason ? whole.reason : "a new supplier";
    return clean && signature_record(db, (ActionRecord){ACTION_ADD_SUPPLIER, .supplier = clean},
                                     &whole, error);
}

bool supplier_merge(Db *db, const char *from, const char *into, const Signature *signature,
                    GError **error)
{
    g_autofree char *old = listed_name(db, from, false, error);
    g_autofree char *kept = old ? listed_name(db, into, true, error) : NULL;
    if (!kept)
        return false;
    if (g_str_equal(old, kept))
        return fail(error, ERROR_INPUT, "both names already mean \"%s\"", kept);
    ActionRecord action = {ACTION_MERGE_SUPPLIERS, .supplier = old, .value = kept,
                           .with_pin = true};
    return signature_record(db, action, signature, error);
}

bool supplier_set_pattern(Db *db, const char *name, const char *pattern, const Signature *signature,
                          GError **error)
{
    g_autofree char *clean = *pattern ? name_clean("pattern", pattern, error) : g_strdup("");
    g_autofree char *listed = clean ? listed_name(db, name, true, error) : NULL;
    ActionRecord action = {ACTION_SERIAL_PATTERN, .supplier = listed, .value = clean,
                           .with_pin = true};
    return listed && signature_record(db, action, signature, error);
}

bool supplier_amend_lot(Db *db, const LotRecord *lot, const char *name, const Signature *signature,
                        GError **error)
{
    g_autofree char *listed = listed_name(db, name, false, error);
    if (!listed)
        return false;
    if (g_str_equal(listed, lot->supplier))
        return fail(error, ERROR_INPUT, "lot %s is already from %s", lot->name, listed);
    ActionRecord action = {ACTION_AMEND_SUPPLIER, .lot = (char *)lot->uuid.text, .value = listed,
                           .with_pin = true};
    return signature_record(db, action, signature, error);
}
