/* The list of suppliers, and the severity of inspection that is due for each. */
#include "station/lot/qa.h"
#include "station/lot/sample.h"
#include "station/lot/supplier.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/widgets/words.h"
#include "ui/places.h"

static bool add_supplier(Db *db, Filled *it, GError **error)
{
    return supplier_add(db, it->values[0], &it->by, error);
}

static const ActionForm ADD_FORM = {
    N_("Add Supplier"), N_("Lists a supplier before its first lot."), SIGNED_BY_NAME,
    add_supplier,       .fields = {{.title = N_("Supplier")}},
};

static bool merge(Db *db, Filled *it, GError **error)
{
    return supplier_merge(db, it->values[0], it->values[1], &it->by, error);
}

static const ActionForm MERGE_FORM = {
    N_("Merge Suppliers"),
    N_("The first name becomes another spelling of the second, and their lots make one history. "
       "This cannot be undone."),
    SIGNED_WITH_PIN,
    merge,
    .fields = {{N_("Name that goes"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_suppliers},
               {N_("Name that stays"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_suppliers}},
};

static bool set_pattern(Db *db, Filled *it, GError **error)
{
    return supplier_set_pattern(db, it->values[0], it->values[1], &it->by, error);
}

static const ActionForm PATTERN_FORM = {
    N_("Set Serial Pattern"),
    N_("A serial that does not fit is refused. # is a digit, @ a letter, ? any character and * any "
       "run of them. An empty pattern lets every serial through."),
    SIGNED_WITH_PIN,
    set_pattern,
    .fields = {{N_("Supplier"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_suppliers},
               {N_("Serial pattern"), .optional = true, .example = "SN##@####"}},
};

static bool read_suppliers(Db *db, G_GNUC_UNUSED const Filled *asked, Pane *pane, GError **error)
{
    g_autoptr(GPtrArray) list = db_supplier_list(db, error);
    if (!list)
        return false;
    pane_table(pane, (const Column[]){{N_("Supplier"), 2, false},
                                      {N_("Other spellings"), 3, false},
                                      {N_("Serial pattern"), 2, false},
                                      {0}});
    for (guint i = 0; i < list->len; i++) {
        const SupplierRecord *supplier = list->pdata[i];
        g_autoptr(GString) others = g_string_new(NULL);
        for (guint k = 0; k < supplier->spellings->len; k++)
            if (!g_str_equal(supplier->spellings->pdata[k], supplier->name))
                g_string_append_printf(others, "%s%s", others->len ? "; " : "",
                                       (const char *)supplier->spellings->pdata[k]);
        pane_cell(pane, supplier->name);
        pane_cell(pane, others->str);
        pane_cell(pane, supplier->serial_pattern);
    }
    pane_offer(pane, &ADD_FORM);
    if (list->len == 0)
        pane_note(pane, TONE_MUTED, "%s", _("No supplier is listed yet."));
    else
        pane_offer(pane, &PATTERN_FORM);
    if (list->len > 1)
        pane_offer(pane, &MERGE_FORM);
    return true;
}

const Topic SUPPLIERS_TOPIC = {N_("Suppliers"), .read = read_suppliers};

static bool reduce(Db *db, Filled *it, GError **error)
{
    return qa_approve_reduced(db, it->subject, it->detail, &it->by, error);
}

static const ActionForm REDUCE_FORM = {
    N_("Approve Reduced Inspection"),
    N_("The supplier’s next lots of this part get a smaller sample, until one gives cause to go "
       "back."),
    SIGNED_WITH_PIN,
    .act = reduce,
};

static bool resume(Db *db, Filled *it, GError **error)
{
    return qa_resume(db, it->subject, it->detail, &it->by, error);
}

static const ActionForm RESUME_FORM = {
    N_("Resume Inspection"),
    N_("Lots of this part from this supplier can be opened again, on the tightened plan."),
    SIGNED_WITH_PIN,
    .act = resume,
};

static void add_class(Pane *pane, const char *name, const Switching *state)
{
    pane_cell(pane, name);
    pane_cell(pane, words_severity(severity_name(state->severity)));
    pane_cell(pane, pane_sentence(pane, state->why));
    pane_cell_printf(pane, TONE_INK, "%d", state->accepted_in_a_row);
}

static bool read_switching(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    if (!*asked->values[0] || !*asked->values[1]) {
        pane_note(pane, TONE_MUTED, "%s", _("This supplier has sent no lot yet."));
        return true;
    }
    Due due;
    if (!sample_due(db, asked->values[0], asked->values[1], sample_bench_is_real(places()->bench),
                    &due, error))
        return false;
    pane_table(pane, (const Column[]){{N_("Class"), 1, false},
                                      {N_("Next inspection"), 2, false},
                                      {N_("Why"), 4, false},
                                      {N_("Accepted in a row"), 2, true},
                                      {0}});
    add_class(pane, _("Major"), &due.major);
    add_class(pane, _("Minor"), &due.minor);
    if (due.simulated)
        pane_note(pane, TONE_WARNING, "%s", _("This goes by simulated lots."));
    if (switching_may_reduce(&due.major) || switching_may_reduce(&due.minor))
        pane_offer(pane, &REDUCE_FORM);
    if (due.major.severity == SEVERITY_DISCONTINUED || due.minor.severity == SEVERITY_DISCONTINUED)
        pane_offer(pane, &RESUME_FORM);
    return true;
}

const Topic SWITCHING_TOPIC = {
    N_("Switching"),
    read_switching,
    .questions = {{N_("Supplier"), FIELD_LIST, .offer = offer_suppliers},
                  {N_("Part"), FIELD_LIST, .offer = offer_sent_parts}},
};
