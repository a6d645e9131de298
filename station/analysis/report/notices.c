#include "station/analysis/report/notices.h"

#include "base/translation.h"
#include "station/lot/tray.h"
#include "station/run/plain_words.h"

#include <string.h>

enum {
    MOST_NAMED = 6,
    MOST_NOT_TESTED = 12,
};

/* The sentences so far, and the names that the next one will list. */
typedef struct {
    GPtrArray *sentences, *names;
} NoticeList;

static NoticeList list_new(void)
{
    return (NoticeList){g_ptr_array_new_with_free_func(g_free),
                        g_ptr_array_new_with_free_func(g_free)};
}

static GPtrArray *list_end(NoticeList list)
{
    g_ptr_array_unref(list.names);
    return list.sentences;
}

G_GNUC_PRINTF(2, 3) static void say(NoticeList list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(list.sentences, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static void add_name(NoticeList list, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(list.names, name, g_str_equal, NULL))
        g_ptr_array_add(list.names, g_strdup(name));
}

/* A measurement is named once, in however many stages it was made. */
static void add_title(NoticeList list, const char *name)
{
    g_autofree char *bare = g_strndup(name, strcspn(name, "@"));
    g_autofree char *title = plain_title(bare);
    add_name(list, title);
}

/* Adds a sentence whose one %s is the names, if there are any, and empties their list. */
static void say_names(NoticeList list, const char *format, guint most)
{
    g_autofree char *names = plain_list(list.names, most);
    g_autoptr(GString) sentence = g_string_new(format);
    g_string_replace(sentence, "%s", names, 1);
    if (list.names->len > 0)
        say(list, "%s", sentence->str);
    g_ptr_array_set_size(list.names, 0);
}

static bool shows_failure(const ReportRun *run)
{
    EACH(StepRecord, step, run->stored->steps)
    if (g_str_equal(step->outcome, "fail"))
        return true;
    return run->failed;
}

/* `standing` is the run that gives the module's result, or NULL. */
typedef bool Test(const ReportRun *run, const ReportRun *standing);

static bool is_voided(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return run->role == ROLE_VOIDED;
}

static bool failed_outside(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return run->role == ROLE_OUTSIDE_SAMPLE && run->failed;
}

static bool failed_unseen(const ReportRun *run, const ReportRun *standing)
{
    return run->role != ROLE_VOIDED && shows_failure(run) && !(standing && standing->failed);
}

static bool passed_later(const ReportRun *run, const ReportRun *standing)
{
    return run->role == ROLE_RETEST && !run->failed && standing && standing->failed;
}

static bool never_decided(G_GNUC_UNUSED const ReportRun *run, const ReportRun *standing)
{
    return !standing;
}

static bool was_resumed(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return run->stands && run->stored->resumed;
}

static bool was_renamed(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return !g_str_equal(run->stored->serial, run->stored->scanned_as);
}

static const struct {
    Test *test;
    const char *format;
} ABOUT_MODULES[] = {
    {is_voided, N_("QA voided a run of these modules: %s.")},
    {was_renamed, N_("QA amended the serials of these modules: %s.")},
    {failed_outside, N_("These modules failed outside the sample: %s.")},
    {failed_unseen, N_("These modules do not count as failed, but failed in another run: %s.")},
    {passed_later, N_("These modules failed, then passed a retest. The failure counts: %s.")},
    {was_resumed, N_("Resumed after a gap, which the temperature log shows: %s.")},
    {never_decided, N_("These modules were tested, but have no verdict that counts: %s.")},
};

static void notice_modules(NoticeList list, const Report *report)
{
    g_autoptr(GHashTable) standing = g_hash_table_new(g_str_hash, g_str_equal);
    EACH(ReportRun, run, report->runs)
    if (run->stands)
        g_hash_table_insert(standing, (char *)run->stored->serial, run);
    for (size_t i = 0; i < G_N_ELEMENTS(ABOUT_MODULES); i++) {
        EACH(ReportRun, run, report->runs)
        if (ABOUT_MODULES[i].test(run, g_hash_table_lookup(standing, run->stored->serial)))
            add_name(list, run->stored->serial);
        say_names(list, _(ABOUT_MODULES[i].format), MOST_NAMED);
    }
}

static bool has_source(const StoredSetup *setup, const SourceHash *wanted)
{
    EACH(SourceHash, source, setup->sources)
    if (g_str_equal(source->hash, wanted->hash))
        return true;
    return false;
}

static void notice_changes(NoticeList list, const Report *report)
{
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if (series->version > 1)
            add_title(list, series->limit->name);
    }
    say_names(list, _("Limits changed while the lot was tested: %s."), MOST_NAMED);

    EACH(ReportSetup, one, report->setups)
    EACH(ReportSetup, other, report->setups)
    EACH(SourceHash, source, one->stored->sources)
    if (!has_source(other->stored, source))
        add_name(list, source->name);
    say_names(list, _("Procedure or part files changed while the lot was tested: %s."), MOST_NAMED);
}

static void notice_calibration(NoticeList list, const Report *report)
{
    for (guint i = 0; i < report->instruments->len; i++) {
        const InstrumentRecord *it = report->instruments->pdata[i];
        if (report_lacks_calibration(it))
            add_name(list, _(it->role));
    }
    say_names(list, _("No calibration is on record for: %s."), MOST_NAMED);
}

static void notice_simulated(NoticeList list, const Report *report)
{
    int simulated = 0;
    EACH(ReportSetup, setup, report->setups)
    simulated += setup->stored->simulated ? setup->runs : 0;
    if (simulated > 0)
        say(list,
            _("%d of %u runs were made on a simulated bench, and are no evidence about real "
              "modules."),
            simulated, report->runs->len);
}

/* The reason for a held lot's decision lists its holds already. */
static void notice_holds(NoticeList list, const Standing *standing)
{
    for (guint i = 0; i < standing->holds->len; i++)
        if (!strstr(standing->reason, standing->holds->pdata[i]))
            g_ptr_array_add(list.sentences, translation_of(standing->holds->pdata[i]));
    if (*standing->evidence.same_name)
        say(list,
            _("Also opened at another station, with runs that are not in this report, as: %s."),
            standing->evidence.same_name);
}

static void notice_trays(NoticeList list, const Standing *standing)
{
    static const char *const FORMATS[] = {
        [TRAY_PENDING] = N_("Reliability tests are not finished on these trays: %s."),
        [TRAY_PASS] = N_("Reliability tests were passed on these trays: %s."),
        [TRAY_FAIL] = N_("Reliability tests were failed on these trays: %s."),
        [TRAY_INCOMPLETE] = N_("Reliability tests ended with no result on these trays: %s."),
    };
    const GPtrArray *trays = standing->evidence.trays;
    for (TrayVerdict verdict = 0; trays && verdict < G_N_ELEMENTS(FORMATS); verdict++) {
        for (guint i = 0; i < trays->len; i++)
            if (((const Tray *)trays->pdata[i])->verdict == verdict)
                add_name(list, ((const Tray *)trays->pdata[i])->record->name);
        say_names(list, _(FORMATS[verdict]), MOST_NAMED);
    }
}

static void notice_coverage(NoticeList list, const Report *report)
{
    if (report->coverage->len > 0) {
        g_autofree char *english = coverage_summary(report->coverage);
        g_autofree char *summary = translation_of(english);
        say(list, _("%s \"Coverage\" lists them."), summary);
    } else if (report->roles[ROLE_COUNTS] + report->roles[ROLE_OUTSIDE_SAMPLE] > 0) {
        say(list, _("These runs stored no list of the datasheet's requirements. Only what was "
                    "measured was tested."));
    }
}

static void notice_outliers(NoticeList list, const Report *report)
{
    EACH(Outlier, it, report->outliers)
    {
        g_autofree char *title = plain_title(it->series->limit->name);
        g_autofree char *name = g_strdup_printf(_("%s (%s)"), it->serial, title);
        add_name(list, name);
    }
    say_names(list, _("These modules passed, but lie far from the rest of the lot: %s."),
              MOST_NAMED);
}

static void notice_delivery(NoticeList list, const Receipt *receipt)
{
    if (receipt->checks->len == 0)
        say(list, _("The checks of the whole delivery (part number, quantity, packaging) were not "
                    "made."));
    EACH(ReceiptEntry, check, receipt->checks)
    if (g_strcmp0(check->note, NO_READINGS) == 0)
        add_title(list, check->name);
    say_names(list,
              _("These checks of the delivery were answered with a yes, and no readings: %s."),
              MOST_NAMED);
}

/* A lot that is rejected has no holds, so a plan that was not the locked one is told here. */
static void add_policy(NoticeList list, const Standing *standing)
{
    const PolicyFindings *policy = &standing->evidence.policy;
    if (policy->scope.governs)
        say(list, _("The site policy of %.10s applies to this lot."), policy->scope.since);
    else
        say(list, _("No site policy applied, so approved files, qualified operators and a locked "
                    "plan were not enforced."));
    if (policy->off_plan && standing->holds->len == 0)
        say(list, _("The lot does not have the procedure and the plan that QA has locked for its "
                    "part."));
    if (policy->scope.unsigned_use)
        say(list, _("Use-as-is was recorded without the PIN that the site policy needs, so it is "
                    "not valid."));
}

/* Names what was tested on no module, or else what was tested on only some, as when one of two
 * benches has a camera. */
static void add_not_tested(NoticeList list, const Report *report, bool on_none)
{
    for (guint i = 0; i < report->remarks->len; i++) {
        const Remark *remark = report->remarks->pdata[i];
        if (remark->kind == REMARK_NOT_TESTED &&
            on_none == (report_count_measured(report, remark->subject) == 0))
            add_title(list, remark->subject);
    }
}

/* A changed limit is told in full, as the supplier may dispute it. */
static void add_basis(NoticeList list, const Report *report)
{
    static const struct {
        RemarkKind kind;
        const char *format;
    } LISTS[] = {

        {REMARK_WAIVED, N_("Waived: %s.")},
        {REMARK_NOT_MEASURED, N_("Not measured on some or all modules: %s.")},
        {REMARK_UNRESOLVED, N_("Unresolved on some or all modules: %s.")},
        {REMARK_MARGINAL,
         N_("Within the instrument's uncertainty of a limit on some modules: %s.")},
        {REMARK_HOUSE_LIMIT, N_("Judged by house limits: %s.")},
    };
    for (guint i = 0; i < report->remarks->len; i++) {
        const Remark *remark = report->remarks->pdata[i];
        if (remark->kind != REMARK_CHANGED_LIMIT)
            continue;
        g_autofree char *title = plain_title(remark->subject);
        g_autofree char *detail = translation_of(remark->detail);
        say(list, _("The limit of \"%s\" is not the datasheet's: %s."), title, detail);
    }
    add_not_tested(list, report, true);
    say_names(list, _("Not tested by this procedure on this bench: %s."), MOST_NOT_TESTED);
    add_not_tested(list, report, false);
    say_names(list, _("Tested on only some of the modules: %s."), MOST_NAMED);
    for (size_t k = 0; k < G_N_ELEMENTS(LISTS); k++) {
        for (guint i = 0; i < report->remarks->len; i++) {
            const Remark *remark = report->remarks->pdata[i];
            if (remark->kind == LISTS[k].kind)
                add_title(list, remark->subject);
        }
        say_names(list, _(LISTS[k].format), MOST_NAMED);
    }
    add_policy(list, report->standing);
}

GPtrArray *report_basis(const Report *report)
{
    NoticeList list = list_new();
    add_basis(list, report);
    return list_end(list);
}

GPtrArray *report_notices(const Report *report)
{
    NoticeList list = list_new();
    notice_simulated(list, report);
    notice_holds(list, report->standing);
    notice_trays(list, report->standing);
    notice_changes(list, report);
    notice_modules(list, report);
    notice_outliers(list, report);
    notice_calibration(list, report);
    add_basis(list, report);
    notice_coverage(list, report);
    notice_delivery(list, report->receipt);
    return list_end(list);
}
