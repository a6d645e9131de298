#include "ui/cli/lot_output.h"

#include "base/quantity.h"
#include "ui/cli/receipt.h"

#include <stdio.h>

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

static void print_json(const LotRecord *lot, const Standing *standing, GStrv wanted,
                       const Receipt *receipt)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "lot", lot->name);
    json_text(json, "part", lot->part);
    json_text(json, "supplier", lot->supplier);
    json_text(json, "date_code", lot->date_code);
    json_text(json, "procedure", lot->procedure);
    json_text(json, "opened_at", lot->opened_at);
    json_text(json, "resubmits", lot->resubmits);
    json_text(json, "namesakes", *standing->namesakes ? standing->namesakes : NULL);
    json_integer(json, "size", lot->size);
    json_integer(json, "inspected", standing->passed + standing->failed);
    json_integer(json, "passed", standing->passed);
    json_integer(json, "failed", standing->failed);
    json_integer(json, "left", standing->left);
    json_bool(json, "simulated", standing->simulated);
    json_text(json, "decision", DECISION_NAMES[standing->decision]);
    json_text(json, "plan_decision", DECISION_NAMES[standing->by_plan]);
    json_text(json, "reason", standing->reason);
    json_bool(json, "closed", standing->closed);
    json_text(json, "disposition", standing->disposition ? standing->disposition->value : NULL);
    json_text(json, "level", lot->level);
    json_text(json, "letter", lot->letter);
    json_bool(json, "every_module", lot->every_module);
    add_class(json, "major", &lot->major, &standing->major);
    add_class(json, "minor", &lot->minor, &standing->minor);
    json_texts(json, "serials", lot->serials);
    json_texts(json, "sample", lot->sample);
    json_texts(json, "wanted", wanted);
    receipt_add_json(json, receipt);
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

static void print_text(const LotRecord *lot, const Standing *standing, GStrv wanted,
                       const Receipt *receipt)
{
    printf("Lot %s: %d × %s%s%s\n", lot->name, lot->size, lot->part, *lot->supplier ? " from " : "",
           lot->supplier);
    printf("Opened %s, tested with %s\n", lot->opened_at, lot->procedure);
    if (lot->date_code)
        printf("Date code %s\n", lot->date_code);
    if (lot->resubmits)
        printf("Resubmission of lot %s\n", lot->resubmits);
    if (*standing->namesakes)
        printf("Also opened at another station, as %s\n", standing->namesakes);
    if (*lot->serials)
        printf("Serials listed: %u\n", g_strv_length(lot->serials));
    printf("MIL-STD-105E level %s, code letter %s%s\n", lot->level, lot->letter,
           lot->every_module ? ", 100% inspection" : "");
    print_class("Major", &lot->major, &standing->major);
    print_class("Minor", &lot->minor, &standing->minor);
    printf("%d inspected: %d passed, %d failed%s\n", standing->passed + standing->failed,
           standing->passed, standing->failed, standing->simulated ? " (SIMULATED bench)" : "");
    receipt_print(lot, receipt);
    if (*wanted && !standing->closed)
        print_wanted(wanted);
    for (guint i = 0; i < standing->actions->len; i++) {
        const ActionRecord *action = &g_array_index(standing->actions, ActionRecord, i);
        const char *what = action->serial ? action->serial : action->value;
        printf("%s %s: %s%s%s (%s)\n", action->made_at, action->user, action->kind, what ? " " : "",
               what ? what : "", action->reason);
    }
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
    g_autoptr(Standing) standing = standing_read(db, lot, error);
    g_autoptr(Receipt) receipt = standing ? receipt_read(db, lot, error) : NULL;
    if (!receipt)
        return EXIT_UNDECIDED;
    g_auto(GStrv) wanted = standing_wanted(standing, lot);
    (cli.json ? print_json : print_text)(lot, standing, wanted, receipt);
    return EXIT_DONE;
}
