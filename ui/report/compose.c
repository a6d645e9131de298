/* The frame of the lot report, and its first page: all that is needed to sign it. */
#include "ui/report/compose.h"

#include "station/analysis/report/notices.h"

static const Tone DECISION_TONES[] = {
    [DECISION_PENDING] = TONE_WARNING,
    [DECISION_ACCEPT] = TONE_GOOD,
    [DECISION_REJECT] = TONE_BAD,
    [DECISION_MARGINAL] = TONE_WARNING,
};

enum {
    MOST_CAUSES = 8 /* on page one */
};

static const char *signed_by(Document *document, const ActionRecord *action)
{
    return document_text(document, "%s, %s", action->user, compose_time(document, action->made_at));
}

static void add_facts(Document *document, const Report *report)
{
    const LotRecord *lot = report->lot;
    Block *table = compose_facts(document);
    compose_delivery_facts(document, table, report);
    compose_fact(table, _("Procedure"), lot->procedure);
    compose_fact(table, _("Opened"), compose_time(document, lot->opened_at));
    compose_fact(table, _("Tested"),
                 compose_time_span(document, report->first_tested, report->last_tested));
    compose_fact(table, _("Operators"), compose_list(document, report->operators));
    compose_fact(table, _("Stations"), compose_list(document, report->stations));
    if (lot->resubmits || report->resubmitted_as) {
        compose_fact(table, _("Resubmission of"), lot->resubmits);
        compose_fact(table, _("Resubmitted as"), report->resubmitted_as);
    }

    const ActionRecord *closed = report->standing->closed, *fate = report->standing->disposition;
    compose_fact(table, _("Closed"), closed ? signed_by(document, closed) : _("still open"));
    if (!fate)
        compose_fact(table, _("Disposition"), _("none recorded"));
    const ActionRecord *sorted = report->standing->sorted;
    if (sorted) {
        compose_fact(table, _("Sort"), word_translated(document, sorted->value));
        compose_fact(table, _("Sort signed"), signed_by(document, sorted));
    }
    if (report->requests->len > 0)
        compose_fact(table, _("Request"),
                     ((const RequestRecord *)report->requests->pdata[0])->number);
    block_end_row(table);
    if (fate)
        compose_wide_fact(document, _("Disposition"),
                          document_text(document, "%s: %s (%s)", word_for(document, fate->value),
                                        fate->reason, signed_by(document, fate)));
}

static void add_class(Document *document, Block *table, const char *name, const PlanRecord *plan,
                      const ClassStanding *standing)
{
    block_add(table, word_for(document, name));
    block_add(table, word_for(document, plan->severity));
    block_add(table, document_text(document, "%s", number_text(plan->aql).text));
    const int counts[] = {plan->n, plan->ac, plan->re, standing->inspected, standing->defective};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        compose_count(document, table, counts[i]);
    block_add_cell(table, (Cell){standing->decision == DECISION_MARGINAL
                                     ? _("accept, above Ac")
                                     : word_for(document, DECISION_NAMES[standing->decision]),
                                 DECISION_TONES[standing->decision], true});
}

/* The critical class has no plan: one defect in any module rejects the lot. */
static void add_critical(Document *document, Block *table, const Standing *standing)
{
    block_add(table, word_for(document, "critical"));
    for (int i = 0; i < 3; i++)
        block_add(table, "–");
    const int counts[] = {0, 1, standing->passed + standing->failed, standing->critical};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        compose_count(document, table, counts[i]);
    block_add_cell(table, (Cell){word_for(document, "reject"), TONE_BAD, true});
}

void compose_plan(Document *document, const Report *report)
{
    static const Column plan[] = {
        {N_("Class"), 11, false},    {N_("Inspection"), 12, false},
        {N_("AQL"), 8, true},        {N_("Sample"), 10, true},
        {N_("Ac"), 7, true},         {N_("Re"), 7, true},
        {N_("Inspected"), 12, true}, {N_("Defective"), 12, true},
        {N_("Result"), 16, true},    {0},
    };
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    Block *table = document_add_table(document, plan);
    if (standing->critical > 0)
        add_critical(document, table, standing);
    add_class(document, table, "major", &lot->major, &standing->major);
    add_class(document, table, "minor", &lot->minor, &standing->minor);
}

static void add_plan(Document *document, const Report *report)
{
    static const Column counts[] = {
        {N_("Modules"), 9, true},
        {N_("Passed"), 9, true},
        {N_("Failed"), 8, true},
        {N_("Outside sample"), 15, true},
        {N_("Left to test"), 12, true},
        {N_("Retests"), 9, true},
        {N_("Voided runs"), 13, true},
        {N_("Undecided runs"), 16, true},
        {0},
    };
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    g_autofree char *title = plan_title(lot->scheme, lot->level, lot->letter);
    document_add(document, BLOCK_HEADING, _("Sampling plan and counts"));
    document_add(
        document, BLOCK_NOTE,
        document_text(
            document,
            _("%s. %s A module counts once, by its first decided run and its worst defect."),
            word_translated(document, title),
            lot->every_module ? _("Every module is inspected.")
            : *lot->serials   ? _("The sample was drawn at random from the serial list.")
            : report->receipt->positions->len ? _("The sample's positions were drawn at random.")
                                              : _("The sample is the modules tested first.")));
    compose_plan(document, report);

    Block *table = document_add_table(document, counts);
    const int figures[] = {
        standing->passed + standing->failed,
        standing->passed,
        standing->failed,
        report->roles[ROLE_OUTSIDE_SAMPLE],
        standing->left,
        report->roles[ROLE_RETEST],
        report->roles[ROLE_VOIDED],
        report->roles[ROLE_UNDECIDED],
    };
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        compose_count(document, table, figures[i]);
}

static void add_notices(Document *document, const Report *report)
{
    static const Column columns[] = {{.share = 1}, {0}};
    g_autoptr(GPtrArray) notices = report_notices(report);
    document_add(document, BLOCK_HEADING, _("Read before signing"));
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < notices->len; i++)
        g_string_append_printf(list, "%s• %s", i ? "\n" : "", (const char *)notices->pdata[i]);
    block_add(document_add_table(document, columns), document_text(document, "%s", list->str));
}

static void compose_decision(Document *document, const Report *report)
{
    const Standing *standing = report->standing;
    Block *banner = document_add(document, BLOCK_BANNER, word_of_state(report_state(report)).text);
    banner->detail = word_translated(document, standing->reason);
    banner->tone =
        standing->held || standing->by_todays_rules ||
                (standing->decision == DECISION_ACCEPT && standing->by_plan != DECISION_ACCEPT)
            ? TONE_WARNING
            : DECISION_TONES[standing->decision];
    add_facts(document, report);
    compose_causes(document, report, MOST_CAUSES);
    add_plan(document, report);
    add_notices(document, report);
    document_add(document, BLOCK_HEADING, _("Approval"));
    compose_signatures(document, (const char *[]){_("Inspected by"), _("Approved by (QA)"), NULL});
}

Document *document_compose(const Report *report, const Letterhead *letterhead)
{
    Document *document = compose_lot_document(report, letterhead, FORM_REPORT);
    document->title = _("Lot inspection report");
    compose_decision(document, report);
    if (report->runs->len > 0) {
        document_add(document, BLOCK_NEW_PAGE, NULL);
        compose_failed_modules(document, report);
        compose_analysis(document, report);
    }
    compose_coverage(document, report);
    compose_delivery(document, report);
    compose_evidence(document, report);
    return document;
}
