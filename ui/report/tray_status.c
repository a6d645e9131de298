/* Where a tray stands, for the operator and for the first page of its report. */
#include "ui/report/compose.h"
#include "ui/report/tray.h"

#include <math.h>

Cell tray_word(const Tray *tray)
{
    static const Cell PHASES[] = {
        [TRAY_LOADING] = {NC_("tray", "LOADING"), TONE_INK, true},
        [TRAY_EXPOSING] = {NC_("tray", "UNDER TEST"), TONE_INK, true},
        [TRAY_INTERRUPTED] = {NC_("tray", "INTERRUPTED"), TONE_WARNING, true},
        [TRAY_RECOVERING] = {NC_("tray", "RECOVERING"), TONE_INK, true},
        [TRAY_DUE] = {NC_("tray", "DUE"), TONE_WARNING, true},
        [TRAY_READY] = {NC_("tray", "READY"), TONE_INK, true},
        [TRAY_CANCELLED] = {NC_("tray", "CANCELLED"), TONE_WARNING, true},
    };
    static const Cell VERDICTS[] = {
        [TRAY_PASS] = {NC_("tray", "PASSED"), TONE_GOOD, true},
        [TRAY_FAIL] = {NC_("tray", "FAILED"), TONE_BAD, true},
        [TRAY_INCOMPLETE] = {NC_("tray", "INCOMPLETE"), TONE_WARNING, true},
    };
    Cell word = tray->phase == TRAY_FINISHED ? VERDICTS[tray->verdict] : PHASES[tray->phase];
    word.text = g_dpgettext2(NULL, "tray", word.text);
    word.tone = tray->verdict == TRAY_FAIL ? TONE_BAD : word.tone;
    return word;
}

static const char *moment_text(Document *document, double moment)
{
    g_autofree char *time = tray_report_time(moment);
    return compose_time(document, time);
}

static const char *test_title(Document *document, const TrayTest *test)
{
    return word_title(document, test->plan->name);
}

static const char *soak_progress(Document *document, const TrayTest *test)
{
    const TrayRunRecord *run = test->completed ? test->completed : test->logged;
    return document_text(document, C_("time done of time needed", "%s of %s"),
                         duration_text(run ? run->soaked : 0).text,
                         duration_text(test->plan->duration).text);
}

static const char *advise_exposure(Document *document, const Tray *tray)
{
    const TrayTest *test = tray_current_test(tray);
    const char *title = test_title(document, test);
    if (isnan(test->plan->low))
        return document_text(document, _("%s has not yet been confirmed by the operator."), title);
    if (tray->phase == TRAY_INTERRUPTED)
        return document_text(document,
                             _("%s is not complete. Time at temperature: %s. The tray may be hot "
                               "or cold. Resume the exposure."),
                             title, soak_progress(document, test));
    double left = (test->plan->duration - test->latest->soaked + test->plan->recovery) /
                  test->latest->time_scale;
    return document_text(
        document,
        _("%s is under way. Time at temperature: %s. Keep the chamber shut. The modules will "
          "not be due before %s."),
        title, soak_progress(document, test), moment_text(document, tray->now + left));
}

static const char *advise_inspection(Document *document, const Tray *tray)
{
    const TrayTest *test = tray_current_test(tray);
    const char *deadline = moment_text(document, test->deadline);
    int due = tray_count(tray, MODULE_DUE);
    if (tray->phase == TRAY_RECOVERING)
        return document_text(document,
                             _("Leave the modules at room temperature. Inspect them between %s "
                               "and %s."),
                             moment_text(document, test->due), deadline);
    if (tray->now <= test->deadline)
        return document_text(document, _("Inspect the modules before %s. Modules due: %d."),
                             deadline, due);
    return document_text(document,
                         _("The modules were due before %s. Inspect them now: a failure still "
                           "counts, but the tray can no longer pass. Modules due: %d."),
                         deadline, due);
}

static const char *advise_result(Document *document, const Tray *tray)
{
    if (tray->verdict == TRAY_PASS)
        return document_text(document, _("Modules that passed every test: %d."),
                             tray_count(tray, MODULE_PASSED));
    if (tray->verdict == TRAY_FAIL)
        return _("Not every module withstood the tests.");
    return tray->simulated && tray->real
               ? _("The tray has both simulated and real runs, so it proves nothing.")
               : _("No module failed after a test, but a module is missing or was inspected too "
                   "late.");
}

static const char *advise_phase(Document *document, const Tray *tray)
{
    switch (tray->phase) {
    case TRAY_LOADING:
        return document_text(document,
                             _("Inspect each module to load it. Then start the first test: %s. "
                               "Modules on the tray: %d."),
                             test_title(document, tray_next_test(tray)),
                             tray_count(tray, MODULE_WAITING));
    case TRAY_READY:
        return document_text(document, _("Start the next test: %s. Modules on the tray: %d."),
                             test_title(document, tray_next_test(tray)),
                             tray_count(tray, MODULE_WAITING));
    case TRAY_EXPOSING:
    case TRAY_INTERRUPTED:
        return advise_exposure(document, tray);
    case TRAY_RECOVERING:
    case TRAY_DUE:
        return advise_inspection(document, tray);
    case TRAY_CANCELLED:
        return document_text(document, _("Cancelled by %s (%s)."), tray->cancellation->user,
                             tray->cancellation->reason);
    default:
        return advise_result(document, tray);
    }
}

const char *tray_advice(Document *document, const Tray *tray)
{
    const char *advice = advise_phase(document, tray);
    g_autofree char *failed = tray_serials(tray, MODULE_FAILED, ", ");
    if (!*failed)
        return advice;
    return document_text(document, "%s %s", advice,
                         document_text(document, _("Failed: %s. QA must decide lot %s."), failed,
                                       tray->record->lot_name));
}

void tray_compose_list(Document *document, const GPtrArray *trays)
{
    static const Column COLUMNS[] = {
        {N_("Tray"), 13, false},
        {N_("Lot"), 13, false},
        {N_("State"), 17, false},
        {N_("Detail"), 57, false},
        {0},
    };
    Block *table = document_add_table(document, COLUMNS);
    for (guint i = 0; i < trays->len; i++) {
        const Tray *tray = trays->pdata[i];
        block_add(table, tray->record->name);
        block_add(table, tray->record->lot_name);
        block_add_cell(table, tray_word(tray));
        block_add(table, tray_advice(document, tray));
    }
}

static Cell module_word(const TrayModule *module)
{
    static const Cell STATES[] = {
        [MODULE_DUE] = {NC_("module on a tray", "due"), TONE_WARNING, true},
        [MODULE_WAITING] = {NC_("module on a tray", "waiting"), TONE_INK, false},
        [MODULE_PASSED] = {NC_("module on a tray", "passed"), TONE_GOOD, true},
        [MODULE_FAILED] = {NC_("module on a tray", "failed"), TONE_BAD, true},
        [MODULE_MISSING] = {NC_("module on a tray", "missing"), TONE_WARNING, true},
        [MODULE_LEFT_OFF] = {NC_("module on a tray", "left off"), TONE_MUTED, false},
    };
    Cell word = STATES[module->state];
    if (module->state == MODULE_PASSED && module->late)
        word = (Cell){NC_("module on a tray", "late"), TONE_WARNING, true};
    word.text = g_dpgettext2(NULL, "module on a tray", word.text);
    return word;
}

static void add_sentence(GString *text, const char *sentence)
{
    g_string_append_printf(text, "%s%s", text->len ? "\n" : "", sentence);
}

static void describe_inspection(Document *document, const TrayReport *report,
                                const TrayModule *module, guint index, GString *text)
{
    const StoredRun *run = tray_report_inspection(report, module, index);
    const char *test =
        index > 0 ? test_title(document, tray_test(report->tray, (int)index - 1)) : NULL;
    if (run && module->inspections[index].late)
        add_sentence(text, document_text(document, _("Inspected too late after %s, at %s."), test,
                                         compose_time(document, run->started_at)));
    if (!run || !run->failed)
        return;
    add_sentence(text, test ? document_text(document, _("Failed after %s."), test)
                            : _("Failed its first inspection, and was not put through any test."));
    g_autoptr(GArray) findings = findings_of_run(run);
    EACH(RunFinding, finding, findings)
    add_sentence(text, finding_sentence(document, finding));
}

static void add_modules(Document *document, const TrayReport *report)
{
    static const Column COLUMNS[] = {
        {N_("Module"), 18, false},
        {N_("State"), 12, false},
        {N_("Tests passed"), 14, false},
        {N_("Detail"), 56, false},
        {0},
    };
    if (report->tray->modules->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("Modules"));
    Block *table = document_add_table(document, COLUMNS);
    EACH(TrayModule, module, report->tray->modules)
    {
        GString *detail = g_string_new(NULL);
        int passed = 0;
        for (guint i = 0; i <= report->tests->len; i++) {
            describe_inspection(document, report, module, i, detail);
            passed += i > 0 && module->inspections[i].run && module->inspections[i].run->passed;
        }
        if (module->drop)
            add_sentence(detail, document_text(document, _("Dropped by %s (%s)."),
                                               module->drop->user, module->drop->reason));
        block_add(table, module->serial);
        block_add_cell(table, module_word(module));
        block_add(table, document_text(document, _("%d of %d"), passed, (int)report->tests->len));
        block_add(table, document_take(document, g_string_free(detail, FALSE)));
    }
}

static Cell test_progress(Document *document, const TrayTest *test)
{
    if (!test->latest)
        return (Cell){_("Not begun"), TONE_MUTED, false};
    if (!isnan(test->plan->low))
        return (Cell){soak_progress(document, test), test->completed ? TONE_INK : TONE_WARNING,
                      !test->completed};
    return test->completed ? (Cell){_("Confirmed by the operator"), TONE_INK, false}
                           : (Cell){_("Not confirmed"), TONE_WARNING, true};
}

static void add_tests(Document *document, const Tray *tray)
{
    static const Column COLUMNS[] = {
        {N_("Test"), 15, false},
        {N_("Conditions"), 37, false},
        {N_("Origin"), 20, false},
        {N_("Recovery"), 11, false},
        {N_("Time at temperature"), 17, false},
        {0},
    };
    document_add(document, BLOCK_HEADING, _("Tests"));
    Block *table = document_add_table(document, COLUMNS);
    EACH(TrayTest, test, tray->tests)
    {
        block_add(table, test_title(document, test));
        block_add(table, word_if_known(document, test->plan->text));
        block_add(table, word_if_known(document, test->plan->origin));
        block_add(table, document_text(document, "%s", duration_text(test->plan->recovery).text));
        block_add_cell(table, test_progress(document, test));
    }
}

void tray_compose_status(Document *document, const TrayReport *report)
{
    const Tray *tray = report->tray;
    Cell word = tray_word(tray);
    Block *banner = document_add(document, BLOCK_BANNER, word.text);
    banner->tone = word.tone;
    banner->detail = tray_advice(document, tray);
    if (tray->simulated)
        compose_simulated(document);

    Block *facts = compose_facts(document);
    compose_fact(facts, _("Lot"), report->lot->name);
    compose_fact(facts, _("Part"), report->lot->part);
    compose_fact(facts, _("Supplier"), report->lot->supplier);
    compose_fact(facts, _("Opened"),
                 document_text(document, "%s, %s", compose_time(document, tray->record->opened_at),
                               tray->record->user));
    add_modules(document, report);
    add_tests(document, tray);
}
