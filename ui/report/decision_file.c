#include "ui/report/decision_file.h"

#include "base/json.h"
#include "ui/report/stored_words.h"

/* Raise it only when a member is removed or changes its meaning. */
enum {
    DECISION_FILE_VERSION = 1
};

static void put_quantity(GString *out, const char *key, bool known, int quantity)
{
    if (known)
        json_integer(out, key, quantity);
    else
        json_raw(out, key, NULL);
}

static void put_failures(GString *out, const Report *report)
{
    json_open_list(out, "causes");
    EACH(Cause, it, report->causes)
    {
        json_open(out, NULL);
        json_text(out, "cause", it->name);
        json_integer(out, "modules", cause_modules(it));
        json_close(out);
    }
    json_close_list(out);
    json_open_list(out, "failed_serials");
    EACH(ReportRun, run, report->runs)
    if (run->stands && run->failed)
        json_text(out, NULL, run->stored->serial);
    json_close_list(out);
}

static void put_request(GString *out, const Report *report)
{
    if (report->requests->len == 0) {
        json_raw(out, "request", NULL);
        return;
    }
    const RequestRecord *it = report->requests->pdata[0];
    json_open(out, "request");
    json_text(out, "number", it->number);
    json_text(out, "due", it->due);
    json_bool(out, "replied", it->replied);
    json_bool(out, "closed", it->closed);
    json_close(out);
}

GBytes *decision_file(const Report *report, const char *decided_at, const char *page)
{
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    if (standing->decision == DECISION_PENDING)
        decided_at = NULL;
    else if (standing->override)
        decided_at = standing->override->made_at;

    GString *out = g_string_new(NULL);
    json_open(out, NULL);
    json_text(out, "schema", "lcdqa-decision");
    json_integer(out, "version", DECISION_FILE_VERSION);
    json_text(out, "uuid", lot->uuid.text);
    json_text(out, "lot", lot->name);
    json_text(out, "decision", report_state(report));
    json_text(out, "decided_at", decided_at);
    json_bool(out, "overridden", standing->override && !standing->cancelled);
    json_text(out, "reason", standing->reason);
    json_bool(out, "simulated", report->simulated);
    json_text(out, "supplier", lot->supplier);
    json_text(out, "part", lot->part);
    for (Fact fact = FACT_ORDER; fact <= FACT_SUPPLIER_LOT; fact++)
        json_text(out, FACT_NAMES[fact].name, report->receipt->facts[fact]);
    json_text(out, "opened_at", lot->opened_at);
    json_integer(out, "size", lot->size);
    json_integer(out, "inspected", standing->passed + standing->failed);
    json_integer(out, "failed", standing->failed);
    json_integer(out, "critical", standing->critical);
    json_text(out, "scheme", lot->scheme);
    put_failures(out, report);
    json_bool(out, "closed", standing->closed);
    json_text(out, "disposition", standing->disposition ? standing->disposition->value : NULL);
    put_quantity(out, "released", standing->sorted, standing->sort.released);
    put_quantity(out, "scrapped", standing->sorted, standing->sort.scrapped);
    json_text(out, "resubmits", lot->resubmits);
    put_request(out, report);
    json_text(out, "report", page);
    json_close(out);
    return g_string_free_to_bytes(g_string_append_c(out, '\n'));
}
