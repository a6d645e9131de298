/* Nothing here may show a reason that QA gave, a hold, a remark or an operator's name. */
#include "ui/report/notice.h"

#include "base/days.h"
#include "station/lot/request.h"
#include "ui/report/compose.h"
#include "ui/report/save.h"

enum {
    MOST_CAUSES = 6,
    PHOTO_HEIGHT = 160,
};

static const char *decision_sentence(const Report *report)
{
    const Standing *it = report->standing;
    if (it->cancelled)
        return _("The inspection of this lot was cancelled.");
    if (it->decision == DECISION_PENDING)
        return _("We have not yet decided whether to accept this lot.");
    if (it->decision == DECISION_REJECT)
        return _("This lot did not pass our incoming inspection, and is rejected.");
    return it->failed > 0 ? _("This lot is accepted, but it has the defects below.")
                          : _("This lot is accepted.");
}

static const char *disposition_sentence(Document *document, const Standing *standing)
{
    const char *fate = standing->disposition ? standing->disposition->value : "";
    if (g_str_equal(fate, "return"))
        return _("We return the lot to you.");
    if (g_str_equal(fate, "use_as_is"))
        return _("We use the lot as it is. This is no approval of later lots with these defects.");
    if (standing->sorted)
        return document_text(document, _("We sorted the lot. Modules released: %d. Scrapped: %d."),
                             standing->sort.released, standing->sort.scrapped);
    if (g_str_equal(fate, "sort"))
        return _("We sort the lot, and will tell you how many modules are defective.");
    return standing->decision == DECISION_ACCEPT
               ? _("We keep the lot.")
               : _("The lot is set aside. We will tell you what happens to it.");
}

/* The glass of the first module that has a photograph. Failing that, the delivery if it is at
 * fault, or else a map of the defects. */
static void add_picture(Document *document, const Report *report)
{
    Chart chart = {0};
    EACH(ReportRun, run, report->runs)
    if (!chart.data && run->picture && run->failed)
        chart = (Chart){CHART_PHOTO, run->picture,
                        document_text(document, _("Module %s"), run->stored->serial)};
    if (!chart.data && report->photos->len > 0 &&
        receipt_count_checks(report->receipt, CHECK_FAILED) > 0)
        chart = (Chart){CHART_PHOTO, g_array_index(report->photos, DeliveryPhoto, 0).jpeg,
                        _("A photograph of the delivery")};
    EACH(Mark, mark, report->map.marks)
    if (!chart.data && mark->kind != MARK_HARMLESS)
        chart = (Chart){CHART_MAP, &report->map, _("Map of defects on the glass")};
    if (!chart.data)
        return;
    document_add(document, BLOCK_SUBHEADING, chart.description);
    compose_chart(document, chart, PHOTO_HEIGHT);
}

static void add_wanted(Document *document, const Report *report)
{

    const RequestRecord *request = report->requests->len > 0 ? report->requests->pdata[0] : NULL;
    document_add(document, BLOCK_HEADING,
                 request ? _("Disposition and corrective action request") : _("Disposition"));
    compose_wide_fact(document, _("Disposition"), disposition_sentence(document, report->standing));
    if (!request)
        return;
    Block *table = compose_facts(document);
    compose_fact(table, _("Request"), request->number);
    if (request->closed) {
        compose_fact(table, _("State"), word_for(document, REQUEST_STATE_NAMES[REQUEST_CLOSED]));
        return;
    }
    compose_fact(table, _("Reply due"), request->due);
    table = document_add_table(document, (const Column[]){{.share = 1}, {0}});
    block_add(table,
              _("Please reply by that day, and quote the number of the request. Tell us how "
                "you contain these defects, their root cause, your corrective action, and the "
                "first lot or date code that has it."));
    if (document->letterhead->contact)
        compose_wide_fact(document, _("Reply to"), document->letterhead->contact);
}

static Document *compose_in_one_language(const Report *report, const Letterhead *letterhead)
{
    const Standing *standing = report->standing;
    Document *document = compose_lot_document(report, letterhead, FORM_NOTICE);
    document->title = _("Notice to the supplier");
    document->one_page = true;
    Cell state = word_of_state(report_state(report));
    Block *banner = document_add(document, BLOCK_BANNER, state.text);
    banner->tone = state.tone;
    banner->detail =
        document_text(document, "%s %s", decision_sentence(report),
                      document_text(document, _("Modules inspected: %d. Failed: %d."),
                                    standing->passed + standing->failed, standing->failed));

    Block *table = compose_facts(document);
    compose_delivery_facts(document, table, report);
    compose_fact(
        table, report->last_tested ? _("Inspected on") : _("Opened"),
        compose_time(document, report->last_tested ? report->last_tested : report->lot->opened_at));
    const LotRecord *lot = report->lot;
    g_autofree char *plan = plan_title(lot->scheme, lot->level, lot->letter);
    compose_fact(table, _("Sampling plan"), word_translated(document, plan));
    block_end_row(table);
    compose_plan(document, report);
    compose_causes(document, report, MOST_CAUSES);
    add_picture(document, report);
    add_wanted(document, report);
    compose_signatures(document, (const char *[]){_("Approved by (QA)"), NULL});
    return document;
}

Document *notice_compose(const Report *report, const Letterhead *letterhead)
{
    Document *document = compose_in_one_language(report, letterhead);
    const char *language = translation_use("en");
    g_autoptr(Document) english = compose_in_one_language(report, letterhead);
    translation_use(language);
    document_add_language(document, english);
    return document;
}

static bool save(Db *db, const char *lot, const Letterhead *site, const char *const *paths,
                 bool (*put)(const Document *, const char *, GError **), GError **error)
{
    g_autoptr(Report) report = report_read(db, lot, error);
    g_autoptr(Document) document = report ? notice_compose(report, site) : NULL;
    for (; document && *paths; paths++)
        if (!put(document, *paths, error))
            return false;
    return document != NULL;
}

/* A request cannot be taken back, so the files are tried before it is issued. */
static bool issue(Db *db, const char *name, const Letterhead *site, const NoticeRequest *wanted,
                  const char *const *paths, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, name, error);
    g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
    g_autoptr(GPtrArray) requests = standing ? db_requests(db, &lot->uuid, error) : NULL;
    if (!requests)
        return false;
    if (requests->len > 0) {
        const RequestRecord *it = requests->pdata[0];
        return !wanted->due || g_str_equal(wanted->due, it->due) ||
               fail(error, ERROR_INPUT,
                    "request %s is already due on %s; `lcdqa request remind` sets another day",
                    it->number, it->due);
    }
    if (!wanted->due && !request_is_warranted(standing))
        return true;
    Day today = day_today(site->zone), usual = day_add(today.text, site->reply_days);
    return save(db, name, site, paths, document_try_saving, error) &&
           request_issue(db, lot, today.text, wanted->due ?: usual.text, wanted->user, error);
}

bool notice_save(Db *db, const char *lot, const NoticeRequest *request, const char *const *paths,
                 GError **error)
{
    g_autoptr(Letterhead) site = letterhead_read(error);
    return site && (!request || issue(db, lot, site, request, paths, error)) &&
           save(db, lot, site, paths, document_save, error);
}
