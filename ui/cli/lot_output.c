#include "ui/cli/lot_output.h"

#include "base/quantity.h"
#include "station/analysis/report/notices.h"
#include "ui/cli/receipt.h"

#include <stdio.h>
#include <string.h>

static void add_class(GString *json, const char *name, const PlanRecord *plan,
                      const ClassStanding *standing)
{
    json_open(json, name);
    json_number(json, "aql", plan->aql);
    json_text(json, "severity", plan->severity);
    json_integer(json, "n", plan->n);
    json_integer(json, "ac", plan->ac);
    json_integer(json, "re", plan->re);
    json_integer(json, "inspected", standing->inspected);
    json_integer(json, "defective", standing->defective);
    json_text(json, "decision", DECISION_NAMES[standing->decision]);
    json_close(json);
}

static void add_sentences(GString *json, const char *name, const GPtrArray *sentences)
{
    json_open_list(json, name);
    for (guint i = 0; i < sentences->len; i++)
        json_text(json, NULL, sentences->pdata[i]);
    json_close_list(json);
}

static void add_sort(GString *json, const Standing *standing)
{
    if (!standing->sorted) {
        json_text(json, "sorted", NULL);
        return;
    }
    json_open(json, "sorted");
    json_integer(json, "released", standing->sort.released);
    json_integer(json, "scrapped", standing->sort.scrapped);
    json_close(json);
}

static void print_json(const Report *report, GStrv wanted)
{
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "lot", lot->name);
    json_text(json, "part", lot->part);
    json_text(json, "supplier", lot->supplier);
    json_text(json, "date_code", lot->date_code);
    json_text(json, "procedure", lot->procedure);
    json_text(json, "opened_at", lot->opened_at);
    json_text(json, "resubmits", lot->resubmits);
    json_text(json, "namesakes",
              *standing->evidence.same_name ? standing->evidence.same_name : NULL);
    json_integer(json, "size", lot->size);
    json_integer(json, "inspected", standing->passed + standing->failed);
    json_integer(json, "passed", standing->passed);
    json_integer(json, "failed", standing->failed);
    json_integer(json, "left", standing->left);
    json_bool(json, "simulated", standing->simulated);
    json_text(json, "decision", DECISION_NAMES[standing->decision]);
    json_text(json, "plan_decision", DECISION_NAMES[standing->by_plan]);
    json_text(json, "reason", standing->reason);
    json_bool(json, "held", standing->held);
    add_sentences(json, "holds", standing->holds);
    g_autoptr(GPtrArray) basis = report_basis(report);
    add_sentences(json, "basis", basis);
    json_text(json, "by_todays_rules", standing->by_todays_rules);
    json_bool(json, "closed", standing->closed);
    json_bool(json, "cancelled", standing->cancelled);
    add_sort(json, standing);
    json_text(json, "disposition", standing->disposition ? standing->disposition->value : NULL);
    json_integer(json, "critical", standing->critical);
    json_text(json, "scheme", lot->scheme);
    json_text(json, "level", lot->level);
    json_text(json, "letter", lot->letter);
    json_bool(json, "every_module", lot->every_module);
    add_class(json, "major", &lot->major, &standing->major);
    add_class(json, "minor", &lot->minor, &standing->minor);
    json_texts(json, "serials", lot->serials);
    json_texts(json, "sample", lot->sample);
    json_texts(json, "wanted", wanted);
    receipt_add_json(json, report->receipt);
    json_close(json);
    cli_print_json(json);
}

static void print_class(const char *name, const PlanRecord *plan, const ClassStanding *standing)
{
    printf("  %s, AQL %s, %s: n %d, Ac %d, Re %d; %d inspected, %d defective\n", name,
           number_text(plan->aql).text, plan->severity, plan->n, plan->ac, plan->re,
           standing->inspected, standing->defective);
}

static void print_wanted(GStrv wanted)
{
    printf("Drawn and still to test:");
    for (int i = 0; wanted[i]; i++)
        printf("%s%s", i % 6 ? "  " : "\n  ", wanted[i]);
    putchar('\n');
}

static void print_text(const Report *report, GStrv wanted)
{
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    printf("Lot %s: %d × %s%s%s\n", lot->name, lot->size, lot->part, *lot->supplier ? " from " : "",
           lot->supplier);
    printf("Opened %s, tested with %s\n", lot->opened_at, lot->procedure);
    if (lot->date_code)
        printf("Date code %s\n", lot->date_code);
    if (lot->resubmits)
        printf("Resubmission of lot %s\n", lot->resubmits);
    if (*standing->evidence.same_name)
        printf("Also opened at another station, as %s\n", standing->evidence.same_name);
    if (*lot->serials)
        printf("Serials listed: %u\n", g_strv_length(lot->serials));
    g_autofree char *title = plan_title(lot->scheme, lot->level, lot->letter);
    printf("%s%s\n", title, lot->every_module ? ", 100% inspection" : "");
    if (standing->critical > 0)
        printf("  Critical, none allowed: %d defective\n", standing->critical);
    print_class("Major", &lot->major, &standing->major);
    print_class("Minor", &lot->minor, &standing->minor);
    printf("%d inspected: %d passed, %d failed%s\n", standing->passed + standing->failed,
           standing->passed, standing->failed, standing->simulated ? " (SIMULATED bench)" : "");
    receipt_print(lot, report->receipt);
    if (*wanted && !standing->closed)
        print_wanted(wanted);
    for (guint i = 0; i < standing->actions->len; i++) {
        const ActionRecord *action = &g_array_index(standing->actions, ActionRecord, i);
        g_autofree char *subject = action_subject(action);
        printf("%s %s: %s%s%s (%s)\n", action->made_at, action->user, action->kind,
               *subject ? " " : "", subject, action->reason);
    }
    g_autoptr(GPtrArray) basis = report_basis(report);
    for (guint i = 0; i < basis->len; i++)
        puts(basis->pdata[i]);
    for (guint i = 0; i < standing->holds->len; i++)
        if (!strstr(standing->reason, standing->holds->pdata[i]))
            puts(standing->holds->pdata[i]);
    lot_output_decision(lot, standing);
}

void lot_output_decision(const LotRecord *lot, const Standing *standing)
{
    g_autofree char *decision = g_ascii_strup(DECISION_NAMES[standing->decision], -1);
    printf("Lot %s: %s. %s\n", lot->name, decision, standing->reason);
    fflush(stdout);
}

ExitStatus lot_output(Db *db, const LotRecord *lot, GError **error)
{
    standing_settle_interrupted(db, NULL); /* this fails harmlessly on a read-only file */
    g_autoptr(Report) report = report_read(db, lot->name, error);
    if (!report)
        return EXIT_UNDECIDED;
    g_auto(GStrv) wanted = standing_wanted(report->standing, report->lot);
    (cli.json ? print_json : print_text)(report, wanted);
    return EXIT_DONE;
}
