#include "ui/gtk/lots/actions.h"

#include "station/lot/qa.h"
#include "station/lot/supplier.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/forms/plan_fields.h"
#include "ui/places.h"

static bool dispose(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_dispose(db, lot, it->values[0], &it->by, error);
}

static const char *disposition_label(const char *name)
{
    return words_disposition(name, true);
}

const ActionForm DISPOSE_FORM = {
    N_("Record Disposition"),
    N_("Says what is to be done with the lot. Its decision does not change. The PIN is needed only "
       "to use a lot as it is under the site policy."),
    SIGNED_WITH_PIN,
    dispose,
    .fields = {{N_("Disposition"), FIELD_RADIO, .choices = DISPOSITIONS,
                .label = disposition_label}},
};

static bool close_lot(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_close(db, lot, &it->by, error);
}

const ActionForm CLOSE_FORM = {
    N_("Close Lot"),
    N_("No more modules can be tested in this lot, and no run voided. This cannot be undone."),
    SIGNED_WITH_REASON,
    .act = close_lot,
};

static bool resubmit(Db *db, Filled *it, GError **error)
{
    LotForm form = {.name = it->values[0],
                    .serials = filled_optional(it, 2),
                    .procedure = filled_optional(it, 3),
                    .plan = filled_plan(it, 4),
                    .severity = filled_optional(it, 8),
                    .bench = places()->bench};
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    if (!lot || (*it->values[1] && !filled_count(it, 1, 1, &form.size, error)))
        return false;
    g_autoptr(LotRecord) again = qa_resubmit(db, places()->folders, lot, &form, &it->by, error);
    return again != NULL;
}

const ActionForm RESUBMIT_FORM = {
    N_("Resubmit Lot"),
    N_("Opens a new lot of the same part and supplier, for the modules that have come back. "
       "What you leave empty stays as it was."),
    SIGNED_WITH_REASON,
    resubmit,
    .fields = {{.title = N_("Name of the new lot")},
               {N_("Lot size"), .optional = true},
               {N_("Serial list"), FIELD_FILE, .optional = true},
               {N_("Procedure"), FIELD_LIST, .optional = true, .offer = offer_procedures},
               PLAN_FIELDS,
               SEVERITY_FIELD},
};

static bool accept_lot(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_override(db, lot, "accept", &it->by, error);
}

const ActionForm ACCEPT_FORM = {
    N_("Override and Accept"),
    N_("The lot is accepted on your word. The plan’s own decision stays on record and on the "
       "report."),
    SIGNED_WITH_PIN,
    .act = accept_lot,
};

static bool reject_lot(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_override(db, lot, "reject", &it->by, error);
}

const ActionForm REJECT_FORM = {
    N_("Override and Reject"),
    N_("The lot is rejected on your word. The plan’s own decision stays on record and on the "
       "report."),
    SIGNED_WITH_PIN,
    .act = reject_lot,
};

static bool cancel(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_cancel(db, lot, &it->by, error);
}

const ActionForm CANCEL_FORM = {
    N_("Cancel Lot"),
    N_("For a lot that was opened by mistake. It gets no decision, and is no part of the "
       "supplier’s record. This cannot be undone."),
    SIGNED_WITH_PIN,
    .act = cancel,
};

static bool amend_size(Db *db, Filled *it, GError **error)
{
    int size = 0;
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && filled_count(it, 0, 1, &size, error) &&
           qa_amend_size(db, lot, size, &it->by, error);
}

const ActionForm AMEND_SIZE_FORM = {
    N_("Amend Size"),
    N_("The plan is looked up for the new size, and the lot is decided again."),
    SIGNED_WITH_PIN,
    amend_size,
    .fields = {{.title = N_("Modules in the lot")}},
};

static bool amend_serial(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_amend_serial(db, lot, it->values[0], it->values[1], &it->by, error);
}

const ActionForm AMEND_SERIAL_FORM = {
    N_("Amend Serial"),
    N_("The module’s runs in this lot go under the right serial. What was scanned stays on "
       "record."),
    SIGNED_WITH_PIN,
    amend_serial,
    .fields = {{.title = N_("The mistyped serial")}, {.title = N_("The right serial")}},
};

static bool amend_supplier(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && supplier_amend_lot(db, lot, it->values[0], &it->by, error);
}

const ActionForm AMEND_SUPPLIER_FORM = {
    N_("Amend Supplier"),
    N_("The lot goes on the record of this supplier. Its plan does not change."),
    SIGNED_WITH_PIN,
    amend_supplier,
    .fields = {{.title = N_("Who sent the lot")}},
};

static bool end_sort(Db *db, Filled *it, GError **error)
{
    int released = 0, scrapped = 0;
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && filled_count(it, 0, 0, &released, error) &&
           filled_count(it, 1, 0, &scrapped, error) &&
           qa_end_sort(db, lot, released, scrapped, &it->by, error);
}

const ActionForm END_SORT_FORM = {
    N_("End Sort"),
    N_("Modules that are neither released nor scrapped go back to the supplier."),
    SIGNED_WITH_PIN,
    end_sort,
    .fields = {{.title = N_("Modules released")}, {.title = N_("Modules scrapped")}},
};

static bool void_run(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_void(db, lot, it->detail, &it->by, error);
}

const ActionForm VOID_RUN_FORM = {
    N_("Void Run"),
    N_("The run stays on record, and the module’s next decided run counts in its place. An "
       "undecided module leaves the sample. This cannot be undone."),
    SIGNED_WITH_PIN,
    .act = void_run,
};

static bool void_module(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    return lot && qa_void_module(db, lot, it->values[0], &it->by, error);
}

const ActionForm VOID_MODULE_FORM = {
    N_("Void Module"),
    N_("No run of the module counts, and another module takes its place in the sample. The runs "
       "stay on record. This cannot be undone."),
    SIGNED_WITH_PIN,
    void_module,
    .fields = {{.title = N_("Serial")}},
};

void lot_action_present(GtkWidget *origin, const ActionForm *form, const char *lot,
                        const char *serial)
{
    g_autofree char *heading = g_strdup_printf("%s: %s", _(form->title), serial ?: lot);
    form_present(origin, form, (FormTarget){heading, lot, .detail = serial});
}
