#include "station/lot/intake.h"

#include "base/translation.h"
#include "station/lot/approved_files.h"
#include "station/lot/names.h"
#include "station/lot/policy.h"
#include "station/lot/supplier.h"

void lot_preview_free(LotPreview *preview)
{
    g_clear_pointer(&preview->lot, lot_record_free);
    g_clear_pointer(&preview->standing, standing_free);
    g_free(preview->adapter);
    g_free(preview->notice);
    g_free(preview);
}

/* The form's receipt, with the label's numbers where the form has none. */
static ReceiptForm whole_receipt(const LotForm *form)
{
    ReceiptForm receipt = form->receipt;
    const Label *label = form->label ? form->label : &(Label){0};
    const char *const printed[FACT_COUNT] = {[FACT_ORDER] = label->order,
                                             [FACT_DELIVERY] = label->delivery,
                                             [FACT_SUPPLIER_LOT] = label->lot};
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        receipt.facts[fact] = receipt.facts[fact] ? receipt.facts[fact] : printed[fact];
    return receipt;
}

/* Two deliveries may share a supplier's lot code, and must not become one lot. */
static bool is_same_delivery(Db *db, const LotRecord *lot, const LotForm *form, GError **error)
{
    g_autoptr(Receipt) receipt = receipt_read(db, lot, error);
    if (!receipt)
        return false;
    const char *known = receipt->facts[FACT_DELIVERY];
    const char *given = whole_receipt(form).facts[FACT_DELIVERY];
    return !known || !given || names_look_alike(known, given) ||
           fail(error, ERROR_INPUT,
                "it came with delivery %s: open a lot with another name for delivery %s", known,
                given);
}

/* Leaves `*lot` NULL if there is none. Two suppliers may use one lot number, so a label must name
 * the part of the lot that it finds. */
static bool find_existing(Db *db, const LotForm *form, LotRecord **lot, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *name = form->name ? name_clean("lot's name", form->name, NULL) : NULL;
    *lot = name ? db_find_lot(db, name, &cause) : NULL;
    if (cause && !error_is(cause, ERROR_INPUT)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (!*lot || ((!form->label || label_check_part(form->label, (*lot)->part, error)) &&
                  is_same_delivery(db, *lot, form, error)))
        return true;
    g_prefix_error(error, "there is already a lot \"%s\", and ", name);
    return false;
}

/* Adds a warning to `*notice` if the lot is smaller than the one box that its label describes. That
 * is allowed, because the box may have been opened, but a mistyped size makes the sample too small.
 */
static void warn_of_small_size(const LotRecord *lot, const LotForm *form, char **notice)
{
    if (!form->label || form->label->quantity <= lot->size)
        return;
    g_autofree char *earlier = *notice;
    g_autofree char *warning = g_strdup_printf(
        N_("The label says %d modules, but the sample is for a lot of %d. Check the lot's size."),
        form->label->quantity, lot->size);
    *notice = earlier ? g_strjoin("\n", earlier, warning, NULL) : g_steal_pointer(&warning);
}

/* A lot that is given no name takes the label's lot code, which an earlier delivery may have too.
 */
static bool label_name_is_free(Db *db, const LotRecord *draft, const LotForm *form, GError **error)
{
    g_autoptr(LotRecord) known = form->name ? NULL : db_find_lot(db, draft->name, NULL);
    return !known || fail(error, ERROR_INPUT,
                          "there is already a lot \"%s\": if this is another delivery with the "
                          "same lot code, give it a name of its own",
                          draft->name);
}

LotPreview *intake_preview(Db *db, const char *const *folders, const LotForm *form, GError **error)
{
    g_autoptr(LotPreview) it = g_new0(LotPreview, 1);
    if (!find_existing(db, form, &it->lot, error))
        return NULL;
    if (it->lot) {
        it->standing = standing_read(db, it->lot, error);
        if (!it->standing || !standing_is_open(it->standing, it->lot, error))
            return NULL;
    } else {
        it->lot = lot_draft(db, folders, form, error);
        if (!it->lot || !supplier_identify(db, it->lot, &it->notice, error) ||
            !receipt_form_check(&form->receipt, it->lot, error) ||
            !lot_plan(db, it->lot, form, error))
            return NULL;
        warn_of_small_size(it->lot, form, &it->notice);
    }
    g_autoptr(Part) part = NULL;
    if (!approved_load(db, folders, it->lot->part_file, NULL, &part, NULL, error))
        return NULL;
    it->adapter = g_strdup(part->adapter_name);
    it->adapter_number = part->setup.adapter;
    return g_steal_pointer(&it);
}

GPtrArray *intake_unfinished(Db *db, int most, GError **error)
{
    g_auto(GStrv) names = db_unfinished_lots(db, most, error);
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)lot_preview_free);
    for (char **name = names; name && *name; name++) {
        LotPreview *it = g_new0(LotPreview, 1);
        g_ptr_array_add(all, it);
        it->lot = db_find_lot(db, *name, error);
        it->standing = it->lot ? standing_read(db, it->lot, error) : NULL;
        if (!it->standing)
            return NULL;
    }
    return names ? g_steal_pointer(&all) : NULL;
}

GStrv intake_operators(Db *db, int most, GError **error)
{
    return db_recent_operators(db, most, error);
}

LotRecord *intake_open(Db *db, const char *const *folders, const LotForm *form, GError **error)
{
    g_autoptr(LotPreview) it = intake_preview(db, folders, form, error);
    if (!it)
        return NULL;
    g_autofree char *notice = NULL;
    return it->standing ? g_steal_pointer(&it->lot)
                        : intake_store(db, folders, it->lot, form, &notice, error);
}

LotRecord *intake_store(Db *db, const char *const *folders, LotRecord *draft, const LotForm *form,
                        char **notice, GError **error)
{
    ReceiptForm receipt = whole_receipt(form);
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    if (!policy)
        return NULL;
    receipt.begins_checks |= policy_is_on(policy);
    g_autoptr(Part) part = NULL;
    if (!approved_load(db, folders, draft->part_file, NULL, &part, NULL, error) ||
        !receipt_form_check(&receipt, draft, error) ||
        !supplier_identify(db, draft, notice, error) || !label_name_is_free(db, draft, form, error))
        return NULL;
    warn_of_small_size(draft, form, notice);
    g_autoptr(LotRecord) lot = lot_open(db, draft, form, error);
    return lot && receipt_add(db, lot, part, &receipt, error) ? g_steal_pointer(&lot) : NULL;
}
