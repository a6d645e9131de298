/* The lots that wait for QA, and the papers and checks of each delivery. */
#include "station/lot/approved_files.h"
#include "station/lot/receipt_files.h"
#include "station/lot/receipt_readings.h"
#include "station/lot/standing.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/lots/actions.h"
#include "ui/gtk/quality/topics.h"
#include "ui/places.h"

static bool read_held_lot(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    if (!*asked->values[0]) {
        pane_note(pane, TONE_MUTED, "%s", _("No lot is held."));
        return true;
    }
    g_autoptr(LotRecord) lot = db_find_lot(db, asked->values[0], error);
    g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
    if (!standing)
        return false;
    pane_note(pane, TONE_MUTED, "%s%s%s", lot->supplier, *lot->supplier ? " · " : "", lot->part);
    pane_note(pane, TONE_INK, _("%d passed, %d failed and %d left to test, in a lot of %d."),
              standing->passed, standing->failed, standing->left, lot->size);
    pane_list(pane, _("Why it is held"), standing->holds);
    pane_offer(pane, &ACCEPT_FORM);
    pane_offer(pane, &REJECT_FORM);
    pane_offer(pane, &VOID_MODULE_FORM);
    return true;
}

const Topic HELD_LOTS_TOPIC = {
    N_("Held Lots"),
    read_held_lot,
    .questions = {{N_("Lot"), FIELD_LIST, .offer = offer_held_lots}},
};

static bool add_to_receipt(Db *db, const Filled *it, const ReceiptForm *form, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_autoptr(Part) part = NULL;
    return lot && approved_load(db, places()->folders, lot->part_file, NULL, &part, NULL, error) &&
           receipt_add(db, lot, part, form, error);
}

static bool add_numbers(Db *db, Filled *it, GError **error)
{
    ReceiptForm form = {.user = it->by.user};
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        form.facts[fact] = filled_optional(it, (int)fact);
    return add_to_receipt(db, it, &form, error);
}

static const ActionForm NUMBERS_FORM = {
    N_("Add Numbers"),
    N_("Leave empty what is not known, or is on record already."),
    SIGNED_BY_NAME,
    add_numbers,
    .fields =
        {
            [FACT_ORDER] = {N_("Purchase order"), .optional = true},
            [FACT_DELIVERY] = {N_("Delivery note"), .optional = true},
            [FACT_SUPPLIER_LOT] = {N_("Supplier’s lot"), .optional = true},
            [FACT_ORDERED] = {N_("Quantity ordered"), .optional = true},
            [FACT_COUNTED] = {N_("Quantity counted"), .optional = true},
            [FACT_PACKING] = {N_("Packing"), .optional = true, .example = "4x5x20"},
        },
};

static bool attach(Db *db, Filled *it, GError **error)
{
    ReceiptForm form = {.documents = (const char *[]){it->values[0], NULL}, .user = it->by.user};
    return add_to_receipt(db, it, &form, error);
}

static const ActionForm ATTACH_FORM = {
    N_("Attach File"),
    N_("A copy of the file is kept with the lot’s records."),
    SIGNED_BY_NAME,
    attach,
    .fields = {{N_("File"), .kind = FIELD_FILE}},
};

static bool save_files(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_auto(GStrv) paths = lot ? receipt_save_files(db, lot, it->values[0], error) : NULL;
    it->news = paths ? g_strdup_printf(_("Saved in %s"), it->values[0]) : NULL;
    return paths != NULL;
}

static const ActionForm SAVE_FILES_FORM = {
    N_("Save Files"),
    N_("Writes the attached files into a folder. No file there is replaced."),
    .act = save_files,
    .fields = {{N_("Folder"), .kind = FIELD_FOLDER}},
};

static bool begin_checks(Db *db, Filled *it, GError **error)
{
    return add_to_receipt(db, it, &(ReceiptForm){.begins_checks = true, .user = it->by.user},
                          error);
}

static const ActionForm BEGIN_CHECKS_FORM = {
    N_("Begin Checks"),
    N_("The lot is held until each check of the delivery is answered."),
    SIGNED_BY_NAME,
    .act = begin_checks,
};

static GStrv checks_with(Db *db, const char *name, const char *value, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, name, error);
    g_autoptr(Receipt) receipt = lot ? receipt_read(db, lot, error) : NULL;
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; receipt && i < receipt->checks->len; i++)
        if (g_str_equal(g_array_index(receipt->checks, ReceiptEntry, i).value, value))
            g_strv_builder_add(names, g_array_index(receipt->checks, ReceiptEntry, i).name);
    return receipt ? g_strv_builder_end(names) : NULL;
}

static GStrv offer_open_checks(Db *db, const Filled *it, GError **error)
{
    return checks_with(db, it->subject, CHECK_OPEN, error);
}

static GStrv offer_failed_checks(Db *db, const Filled *it, GError **error)
{
    return checks_with(db, it->subject, CHECK_FAILED, error);
}

static const char *result_label(const char *value)
{
    return g_str_equal(value, CHECK_PASSED)   ? _("Met")
           : g_str_equal(value, CHECK_FAILED) ? _("Not met")
                                              : _("Not yet answered");
}

static bool answer_check(Db *db, Filled *it, GError **error)
{
    bool passed = g_str_equal(it->values[1], CHECK_PASSED);
    if (!passed && !*it->values[2])
        return fail(error, ERROR_INPUT, "%s", _("Say what was found"));
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_autoptr(Part) part = NULL;
    if (!lot || !approved_load(db, places()->folders, lot->part_file, NULL, &part, NULL, error))
        return false;
    const char *note = filled_optional(it, 2) ?: readings_note_for_yes(part, it->values[0]);
    return receipt_answer(db, lot, it->values[0], passed, note, it->by.user, error);
}

static const ActionForm ANSWER_FORM = {
    N_("Answer Check"),
    N_("A check that is not met rejects the lot."),
    SIGNED_BY_NAME,
    answer_check,
    .fields = {{N_("Check"), FIELD_LIST, .offer = offer_open_checks},
               {N_("Result"), FIELD_RADIO,
                .choices = (const char *const[]){CHECK_PASSED, CHECK_FAILED, NULL},
                .label = result_label},
               {N_("What was found"), .optional = true}},
};

static bool withdraw_check(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && receipt_withdraw(db, lot, it->values[0], &it->by, error);
}

static const ActionForm WITHDRAW_FORM = {
    N_("Open Check Again"),
    N_("The answer stays on record, and the check must be made again."),
    SIGNED_WITH_PIN,
    withdraw_check,
    .fields = {{N_("Check"), FIELD_LIST, .offer = offer_failed_checks}},
};

static void add_checks(Pane *pane, const Receipt *receipt)
{
    pane_table(pane, (const Column[]){{N_("Check"), 2, false},
                                      {N_("Question"), 5, false},
                                      {N_("Result"), 3, false},
                                      {0}});
    for (guint i = 0; i < receipt->checks->len; i++) {
        const ReceiptEntry *check = &g_array_index(receipt->checks, ReceiptEntry, i);
        pane_cell(pane, check->name);
        pane_cell(pane, pane_sentence(pane, check->text));
        pane_cell_printf(pane, g_str_equal(check->value, CHECK_FAILED) ? TONE_BAD : TONE_INK,
                         "%s%s%s", result_label(check->value), check->note ? ": " : "",
                         check->note ?: "");
    }
    if (receipt->checks->len == 0)
        pane_offer(pane, &BEGIN_CHECKS_FORM);
    if (receipt_count_checks(receipt, CHECK_OPEN) > 0)
        pane_offer(pane, &ANSWER_FORM);
    if (receipt_count_checks(receipt, CHECK_FAILED) > 0)
        pane_offer(pane, &WITHDRAW_FORM);
}

static bool read_delivery(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    if (!*asked->values[0]) {
        pane_note(pane, TONE_MUTED, "%s", _("A lot is listed once it has been opened."));
        return true;
    }
    g_autoptr(LotRecord) lot = db_find_lot(db, asked->values[0], error);
    g_autoptr(Receipt) receipt = lot ? receipt_read(db, lot, error) : NULL;
    if (!receipt)
        return false;
    pane_table(pane, (const Column[]){{NULL, 1, false}, {NULL, 2, false}, {0}});
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        pane_cell_printf(pane, TONE_MUTED, "%s", _(NUMBERS_FORM.fields[fact].title));
        pane_cell(pane, receipt->facts[fact] ?: "–");
    }
    for (guint i = 0; i < receipt->documents->len; i++) {
        pane_cell_printf(pane, TONE_MUTED, "%s", _("File"));
        pane_cell(pane, g_array_index(receipt->documents, ReceiptEntry, i).name);
    }
    pane_offer(pane, &NUMBERS_FORM);
    pane_offer(pane, &ATTACH_FORM);
    if (receipt->documents->len > 0)
        pane_offer(pane, &SAVE_FILES_FORM);
    add_checks(pane, receipt);
    return true;
}

const Topic DELIVERIES_TOPIC = {
    N_("Deliveries"),
    read_delivery,
    .questions = {{N_("Lot"), FIELD_LIST, .offer = offer_lots}},
};
