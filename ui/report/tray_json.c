/* A tray as JSON. docs/guides/tray.md lists the keys. */
#include "base/json.h"
#include "db/chain/chain.h"
#include "ui/report/tray.h"

#include <math.h>

static void add_moment(GString *out, const char *key, double moment)
{
    g_autofree char *time = tray_report_time(moment);
    json_text(out, key, time);
}

static void add_summary(GString *out, const Tray *tray)
{
    const TrayTest *test = tray_current_test(tray);
    json_text(out, "tray", tray->record->name);
    json_text(out, "lot", tray->record->lot_name);
    json_text(out, "phase", TRAY_PHASE_NAMES[tray->phase]);
    json_text(out, "verdict", TRAY_VERDICT_NAMES[tray->verdict]);
    json_text(out, "test", test ? test->plan->name : NULL);
    add_moment(out, "due_at", test ? test->due : NAN);
    add_moment(out, "deadline", test ? test->deadline : NAN);
    g_autofree char *lines = tray_serials(tray, MODULE_DUE, "\n");
    g_auto(GStrv) due = g_strsplit(lines, "\n", 0);
    json_texts(out, "due", due);
    json_bool(out, "in_chamber", tray->record->in_chamber);
    json_bool(out, "monitor", tray->record->monitor);
    json_bool(out, "simulated", tray->simulated);
}

void tray_add_summary_json(GString *out, const Tray *tray)
{
    json_open(out, NULL);
    add_summary(out, tray);
    json_close(out);
}

/* Opens an object, which the caller closes. */
static void open_run(GString *out, const StoredRun *run)
{
    json_open(out, NULL);
    json_text(out, "run", run->uuid.text);
    json_text(out, "verdict", run->failed ? "fail" : run->verdict);
    json_text(out, "reason", run->reason);
    json_text(out, "started_at", run->started_at);
    json_text(out, "ended_at", run->ended_at);
    json_text(out, "operator", run->operator_name);
    json_text(out, "station", run->setup->station);
}

static void add_module(GString *out, const TrayReport *report, const TrayModule *module)
{
    json_open(out, NULL);
    json_text(out, "serial", module->serial);
    json_text(out, "state", TRAY_MODULE_STATE_NAMES[module->state]);
    json_text(out, "dropped", module->drop ? module->drop->reason : NULL);
    json_open_list(out, "inspections");
    for (guint i = 0; i <= report->tests->len; i++) {
        const StoredRun *run = tray_report_inspection(report, module, i);
        if (!run)
            continue;
        open_run(out, run);
        json_text(out, "after", module->inspections[i].run->test);
        json_bool(out, "late", module->inspections[i].late);
        json_close(out);
    }
    json_close_list(out);
    json_close(out);
}

static void add_drift(GString *out, const TrayDrift *row)
{
    json_open(out, NULL);
    json_text(out, "serial", row->module->serial);
    json_text(out, "name", row->name);
    json_text(out, "unit", row->drift->limit.unit);
    json_number(out, "before", row->before ? row->before->value : NAN);
    json_number(out, "after", row->after ? row->after->value : NAN);
    json_number(out, "drift", row->drift->value);
    json_number(out, "min", row->drift->limit.min);
    json_number(out, "max", row->drift->limit.max);
    json_text(out, "verdict", row->drift->verdict);
    json_text(out, "after_verdict", row->after ? row->after->verdict : NULL);
    json_bool(out, "marginal", row->drift->marginal || (row->after && row->after->marginal));
    json_close(out);
}

static void add_log(GString *out, const GArray *log)
{
    json_open_list(out, "log");
    EACH(TrayLogRow, row, log)
    {
        json_open(out, NULL);
        json_text(out, "taken_at", row->taken_at);
        json_text(out, "phase", row->phase);
        json_number(out, "set_point", row->set_point);
        json_number(out, "chamber", row->chamber);
        json_number(out, "tray", row->tray);
        json_bool(out, "after_gap", row->after_gap);
        json_close(out);
    }
    json_close_list(out);
}

static void add_test(GString *out, const TrayTestReport *it, bool with_log)
{
    const TrayTest *test = it->test;
    const TrayRunRecord *furthest = test->completed ? test->completed : test->logged;
    json_open(out, NULL);
    json_text(out, "name", test->plan->name);
    json_text(out, "text", test->plan->text);
    json_text(out, "origin", test->plan->origin);
    json_number(out, "duration", test->plan->duration);
    json_number(out, "soaked", furthest ? furthest->soaked : 0);
    json_number(out, "recovery", test->plan->recovery);
    json_bool(out, "complete", test->completed != NULL);
    json_text(out, "sensor", it->log->len == 0 ? NULL : it->by_air ? "chamber" : "tray");
    json_open_list(out, "exposures");
    for (guint i = 0; i < it->exposures->len; i++) {
        const StoredRun *run = it->exposures->pdata[i];
        open_run(out, run);
        json_text(out, "notes",
                  run->steps->len ? g_array_index(run->steps, StepRecord, 0).notes : NULL);
        json_close(out);
    }
    json_close_list(out);
    json_open_list(out, "drifts");
    EACH(TrayDrift, row, it->drifts)
    add_drift(out, row);
    json_close_list(out);
    if (with_log)
        add_log(out, it->log);
    json_close(out);
}

void tray_add_json(GString *out, const TrayReport *report, bool with_log)
{
    json_open(out, NULL);
    add_summary(out, report->tray);
    json_text(out, "part", report->lot->part);
    json_text(out, "opened_at", report->tray->record->opened_at);
    json_open_list(out, "modules");
    EACH(TrayModule, module, report->tray->modules)
    add_module(out, report, module);
    json_close_list(out);
    json_open_list(out, "tests");
    EACH(TrayTestReport, test, report->tests)
    add_test(out, test, with_log);
    json_close_list(out);
    json_open_list(out, "fingerprints");
    EACH(ChainHead, head, report->heads)
    json_text(out, NULL, hash_text(&head->last.hash).text);
    json_close_list(out);
    json_close(out);
}
