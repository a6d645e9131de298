/* The lots that wait for QA, and the papers and checks of each delivery. */
#include "station/lot/approved_files.h"
#include "station/lot/intake.h"
#include "station/lot/receipt_files.h"
#include "station/lot/receipt_readings.h"
#include "station/lot/standing.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/forms/plan_fields.h"
#include "ui/gtk/lots/actions.h"
#include "ui/gtk/quality/topics.h"
#include "ui/places.h"
#include "ui/report/stored_words.h"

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

static bool open_lot(Db *db, Filled *it, GError **error)
{
    LotForm form = {.name = it->values[0],
                    .supplier = filled_optional(it, 1),
                    .part = it->values[2],
                    .procedure = filled_optional(it, 3),
                    .serials = filled_optional(it, 5),
                    .plan = filled_plan(it, 6),
                    .off_plan = filled_optional(it, 10) != NULL,
                    .bench = places()->bench};
    if (*it->values[4] && !filled_count(it, 4, 1, &form.size, error))
        return false;
    g_autoptr(LotRecord) draft = lot_draft(db, places()->folders, &form, error);
    g_autofree char *notice = NULL;
    g_autoptr(LotRecord) lot =
        draft ? intake_store(db, places()->folders, draft, &form, &notice, error) : NULL;
    it->news = notice ? gui_sentence(notice) : NULL;
    return lot != NULL;
}

static const char *const OFF_PLAN[] = {"off-plan", NULL};

static const char *off_plan_label(G_GNUC_UNUSED const char *choice)
{
    return _("Depart from it");
}

static const ActionForm OPEN_LOT_FORM = {
    N_("Open a Lot"),
    N_("Sets the lot’s sampling plan, so that operators can test it. Give its size, or the "
       "supplier’s list of serials."),
    .act = open_lot,
    .fields = {{.title = N_("Lot")},
               {N_("Supplier"), .optional = true},
               {N_("Part"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_parts},
               {N_("Procedure"), FIELD_LIST, .optional = true, .offer = offer_procedures},
               {N_("Lot size"), .optional = true},
               {N_("Serial list"), FIELD_FILE, .optional = true},
               PLAN_FIELDS,
               {N_("Locked plan"), FIELD_LIST, .optional = true, .choices = OFF_PLAN,
                .label = off_plan_label}},
    .then = pane_view_show_new,
};

static Part *load_part(Db *db, const LotRecord *lot, GError **error)
{
    Part *part = NULL;
    return approved_load(db, places()->folders, lot->part_file, NULL, &part, NULL, error) ? part
                                                                                          : NULL;
}

static bool add_to_receipt(Db *db, const Filled *it, const ReceiptForm *form, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_autoptr(Part) part = lot ? load_part(db, lot, error) : NULL;
    return part && receipt_add(db, lot, part, form, error);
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
    .fields = {FOLDER_FIELD},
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

/* The lot's checks that have this `value`, and with `measured` only those that take readings. Each
 * choice is the check's name, a space, and its question. */
static GStrv list_checks(Db *db, const char *name, const char *value, bool measured, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, name, error);
    g_autoptr(Receipt) receipt = lot ? receipt_read(db, lot, error) : NULL;
    g_autoptr(Part) part = receipt && measured ? load_part(db, lot, error) : NULL;
    if (!receipt || (measured && !part))
        return NULL;
    g_autoptr(GStrvBuilder) choices = g_strv_builder_new();
    for (guint i = 0; i < receipt->checks->len; i++) {
        const ReceiptEntry *check = &g_array_index(receipt->checks, ReceiptEntry, i);
        g_autoptr(Readings) readings = part ? readings_new(part, check->name, lot->size) : NULL;
        g_autofree char *choice = g_strjoin(" ", check->name, check->text, NULL);
        if (g_str_equal(check->value, value) && (readings || !measured))
            g_strv_builder_add(choices, choice);
    }
    return g_strv_builder_end(choices);
}

static GStrv offer_open_checks(Db *db, const Filled *it, GError **error)
{
    return list_checks(db, it->subject, CHECK_OPEN, false, error);
}

static GStrv offer_measured_checks(Db *db, const Filled *it, GError **error)
{
    g_auto(GStrv) checks = list_checks(db, it->subject, CHECK_OPEN, true, error);
    if (checks && !*checks) {
        fail(error, ERROR_INPUT, "%s", _("None of the open checks takes readings."));
        return NULL;
    }
    return g_steal_pointer(&checks);
}

static GStrv offer_failed_checks(Db *db, const Filled *it, GError **error)
{
    return list_checks(db, it->subject, CHECK_FAILED, false, error);
}

static const char *check_label(const char *choice)
{
    g_autofree char *question = translation_of(strchr(choice, ' ') + 1);
    return g_intern_string(question);
}

/* The name of the check that is chosen in the first field. The caller frees it. */
static char *chosen_check(const Filled *it)
{
    return g_strndup(it->values[0], strcspn(it->values[0], " "));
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
    g_autoptr(Part) part = lot ? load_part(db, lot, error) : NULL;
    if (!part)
        return false;
    g_autofree char *check = chosen_check(it);
    const char *note = filled_optional(it, 2) ?: readings_note_for_yes(part, check);
    return receipt_answer(db, lot, check, passed, note, it->by.user, error);
}

static const ActionForm ANSWER_FORM = {
    N_("Answer Check"),
    N_("A check that is not met rejects the lot."),
    SIGNED_BY_NAME,
    answer_check,
    .fields = {{N_("Check"), FIELD_LIST, .offer = offer_open_checks, .label = check_label},
               {N_("Result"), FIELD_RADIO,
                .choices = (const char *const[]){CHECK_PASSED, CHECK_FAILED, NULL},
                .label = result_label},
               {N_("What was found"), .optional = true}},
};

static bool enter_readings(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_autoptr(Part) part = lot ? load_part(db, lot, error) : NULL;
    if (!part)
        return false;
    g_autofree char *check = chosen_check(it);
    g_autoptr(Readings) readings = readings_new(part, check, lot->size);
    if (!readings) /* the part file has been edited meanwhile */
        return fail(error, ERROR_INPUT, "%s", _("None of the open checks takes readings."));
    return readings_take_list(readings, it->values[1], error) &&
           readings_answer(readings, db, lot, it->by.user, error);
}

static const ActionForm READINGS_FORM = {
    N_("Enter Readings"),
    N_("Give one reading for each module that was measured, with spaces between them. One that is "
       "outside the limits rejects the lot."),
    SIGNED_BY_NAME,
    enter_readings,
    .fields = {{N_("Check"), FIELD_LIST, .offer = offer_measured_checks, .label = check_label},
               {N_("Readings"), .example = "93.1 93.0 92.9"}},
};

static bool withdraw_check(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_autofree char *check = chosen_check(it);
    return lot && receipt_withdraw(db, lot, check, &it->by, error);
}

static const ActionForm WITHDRAW_FORM = {
    N_("Open Check Again"),
    N_("The answer stays on record, and the check must be made again."),
    SIGNED_WITH_PIN,
    withdraw_check,
    .fields = {{N_("Check"), FIELD_LIST, .offer = offer_failed_checks, .label = check_label}},
};

static void add_checks(Pane *pane, const Receipt *receipt)
{
    pane_table(pane, (const Column[]){{N_("Check"), 5, false}, {N_("Result"), 3, false}, {0}});
    for (guint i = 0; i < receipt->checks->len; i++) {
        const ReceiptEntry *check = &g_array_index(receipt->checks, ReceiptEntry, i);
        pane_cell(pane, pane_sentence(pane, check->text));
        pane_cell_printf(pane, g_str_equal(check->value, CHECK_FAILED) ? TONE_BAD : TONE_INK,
                         "%s%s%s", result_label(check->value), check->note ? ": " : "",
                         word_if_known(pane->document, check->note ?: ""));
    }
    if (receipt->checks->len == 0)
        pane_offer(pane, &BEGIN_CHECKS_FORM);
    if (receipt_count_checks(receipt, CHECK_OPEN) > 0) {
        pane_offer(pane, &ANSWER_FORM);
        pane_offer(pane, &READINGS_FORM);
    }
    if (receipt_count_checks(receipt, CHECK_FAILED) > 0)
        pane_offer(pane, &WITHDRAW_FORM);
}

static bool read_delivery(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    pane_offer(pane, &OPEN_LOT_FORM);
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
