/* Looks up a sampling plan, and what it lets through. */
#include "station/lot/sampling/risk.h"
#include "ui/gtk/forms/plan_fields.h"
#include "ui/gtk/quality/topics.h"
#include "ui/report/compose.h"

static void add_quality(Pane *pane, const ClassPlan *plan, double probability)
{
    double percent = plan_quality_at(plan->n, plan->re, probability);
    pane_cell_printf(pane, TONE_INK, "%s %%",
                     compose_figure(pane->document, percent, UNIT_NONE, 3));
}

static void add_class(Pane *pane, const char *name, const ClassPlan *plan)
{
    const double figures[] = {plan->aql, plan->n, plan->ac, plan->re};
    pane_cell(pane, name);
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        pane_cell(pane, number_text(figures[i]).text);
    add_quality(pane, plan, 0.95);
    add_quality(pane, plan, 0.10);
}

static bool read_plan(G_GNUC_UNUSED Db *db, const Filled *asked, Pane *pane, GError **error)
{
    int size = 0;
    Severity severity = SEVERITY_NORMAL;
    const PlanRequest request = filled_plan(asked, 2);
    Plan plan;
    if (!filled_count(asked, 0, 1, &size, error) ||
        (*asked->values[1] && !severity_parse(asked->values[1], &severity, error)) ||
        !plan_find(size, &request, severity, severity, &plan, error))
        return false;
    g_autofree char *title = plan_title(SCHEME_NAMES[plan.scheme], plan.level, plan.letter);
    pane_heading(pane, pane_sentence(pane, title));
    pane_table(pane, (const Column[]){{N_("Class"), 2, false},
                                      {N_("AQL"), 1, true},
                                      {N_("Sample"), 2, true},
                                      {N_("Ac"), 1, true},
                                      {N_("Re"), 1, true},
                                      {N_("Mostly accepted at"), 3, true},
                                      {N_("Mostly rejected at"), 3, true},
                                      {0}});
    add_class(pane, _("Major"), &plan.major);
    add_class(pane, _("Minor"), &plan.minor);
    pane_note(pane, TONE_INK, "%s",
              _("The last two columns are shares of defective modules. The plan accepts 95 of 100 "
                "lots at the first, and 10 of 100 at the second. One critical defect rejects a "
                "lot."));
    return true;
}

const Topic PLANS_TOPIC = {
    N_("Sampling Plans"),
    read_plan,
    .questions = {{N_("Lot size"), .usual = "500"}, SEVERITY_FIELD, PLAN_FIELDS},
    .without_db = true,
};
