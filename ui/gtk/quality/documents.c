/* What goes to suppliers and to other departments: the scorecard, corrective action requests with
 * their notices, tags, and the published site. */
#include "base/days.h"
#include "station/lot/request.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/quality/topics.h"
#include "ui/report/compose.h"
#include "ui/report/notice.h"
#include "ui/report/publish.h"
#include "ui/report/scorecard.h"
#include "ui/report/tag.h"

static bool save_scorecard(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    translation_use(it->values[1]);
    const char *path = filled_new_path(it, it->values[2], _("Scorecard"), it->values[0]);
    return scorecard_save(it->context, path, error);
}

static const ActionForm SAVE_SCORECARD_FORM = {
    N_("Save Scorecard"),
    .act = save_scorecard,
    .fields = {FORMAT_FIELD("pdf", "html", "xlsx", "json"), LANGUAGE_FIELD, FOLDER_FIELD},
};

static bool publish(Db *db, Filled *it, GError **error)
{
    Published published;
    const char *users_language = translation_use(it->values[1]);
    if (!publish_site(db, it->values[0], *it->subject ? it->subject : NULL, &published, error))
        return false;
    translation_use(users_language);
    it->news = g_strdup_printf(_("Lots on the site: %d"), published.lots);
    return true;
}

static const ActionForm PUBLISH_FORM = {
    N_("Publish"),
    N_("Writes the scorecard and every lot as web pages. Give them a folder of their own."),
    .act = publish,
    .fields = {FOLDER_FIELD, LANGUAGE_FIELD},
};

static bool read_scorecard(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    Letterhead *site = PANE_KEEP(pane, letterhead_read(error), letterhead_free);
    if (!site)
        return false;
    const Period period = {filled_optional(asked, 0), filled_optional(asked, 1), site->zone};
    if (!period_check(&period, error))
        return false;
    pane->context = PANE_KEEP(pane, scorecard_read(db, &period, error), scorecard_free);
    if (!pane->context)
        return false;
    pane_take(pane, scorecard_compose(pane->context, site));
    pane_offer(pane, &SAVE_SCORECARD_FORM);
    pane_offer(pane, &PUBLISH_FORM);
    return true;
}

const Topic SCORECARD_TOPIC = {
    N_("Scorecard"),
    read_scorecard,
    .questions = {{N_("First day"), .optional = true, .example = "2026-01-01"},
                  {N_("Last day"), .optional = true, .example = "2026-12-31"}},
};

static bool save_notice(Db *db, Filled *it, GError **error)
{
    bool issues = g_str_equal(it->values[2], "issue");
    NoticeRequest request = {filled_optional(it, 3), it->by.user};
    g_autofree char *name = g_strdup_printf(_("%s notice"), it->subject);
    const char *paths[] = {filled_new_path(it, it->values[0], name, "pdf"), NULL};
    translation_use(it->values[1]);
    return notice_save(db, it->subject, issues ? &request : NULL, paths, error);
}

static const char *request_label(const char *choice)
{
    return g_str_equal(choice, "issue") ? _("Issue one") : _("Issue none");
}

static const ActionForm NOTICE_FORM = {
    N_("Save Notice"),
    N_("One page for the supplier. If there is something to correct, the lot gets its corrective "
       "action request."),
    SIGNED_BY_NAME,
    save_notice,
    .fields = {FOLDER_FIELD,
               LANGUAGE_FIELD,
               {N_("Request"), FIELD_LIST, .choices = (const char *const[]){"issue", "none", NULL},
                .label = request_label},
               {N_("Reply by"), .optional = true, .example = "2027-03-31"}},
};

static const char *tags_label(const char *whose)
{
    return g_str_equal(whose, "lot") ? _("The lot") : _("Each failed module");
}

/* The tags that TAG_FIELDS ask for, which start at the field `first`. */
static Tags *make_tags(Db *db, Filled *it, int first, GError **error)
{
    g_autoptr(Report) report = report_read(db, it->subject, error);
    if (!report)
        return NULL;
    const char *one_module[] = {filled_optional(it, first + 2), NULL};
    translation_use(it->values[first]);
    return g_str_equal(it->values[first + 1], "lot") && !*one_module
               ? tags_for_lot(report, error)
               : tags_for_modules(report, *one_module ? one_module : NULL, error);
}

#define TAG_FIELDS                                                                             \
    LANGUAGE_FIELD,                                                                            \
        {N_("Tags for"), FIELD_LIST, .choices = (const char *const[]){"lot", "modules", NULL}, \
         .label = tags_label},                                                                 \
    {                                                                                          \
        N_("Or only this module"), .optional = true                                            \
    }

static bool save_tags(Db *db, Filled *it, GError **error)
{
    g_autofree char *name = g_strdup_printf(_("%s tags"), filled_optional(it, 3) ?: it->subject);
    g_autoptr(Tags) tags = make_tags(db, it, 1, error);
    return tags && tags_save(tags, filled_new_path(it, it->values[0], name, "pdf"), error);
}

static const ActionForm TAGS_FORM = {
    N_("Save Tags"),
    N_("A PDF for the label printer, with a code that the scanner reads."),
    .act = save_tags,
    .fields = {FOLDER_FIELD, TAG_FIELDS},
};

static bool print_tags(Db *db, Filled *it, GError **error)
{
    g_autoptr(Tags) tags = make_tags(db, it, 0, error);
    return tags && tags_print(tags, error);
}

static const ActionForm PRINT_TAGS_FORM = {
    N_("Print Tags"),
    N_("They go to the site's printer for tags, or else to the default printer."),
    .act = print_tags,
    .fields = {TAG_FIELDS},
};

static bool record_reply(Db *db, Filled *it, GError **error)
{
    return request_reply(db, it->context, it->values[0], it->by.user, error);
}

static const ActionForm REPLY_FORM = {
    N_("Record Reply"),
    .signing = SIGNED_BY_NAME,
    .act = record_reply,
    .fields = {{.title = N_("The supplier’s reply")}},
};

static bool remind(Db *db, Filled *it, GError **error)
{
    g_autoptr(Letterhead) site = letterhead_read(error);
    return site && request_remind(db, it->context, day_today(site->zone).text, it->values[0],
                                  &it->by, error);
}

static const ActionForm REMIND_FORM = {
    N_("Set New Day"),
    N_("Gives the supplier more time, or asks for a better reply."),
    SIGNED_WITH_REASON,
    remind,
    .fields = {{N_("Reply by"), .example = "2027-03-31"}},
};

static bool close_request(Db *db, Filled *it, GError **error)
{
    return request_close(db, it->context, &it->by, error);
}

static const ActionForm CLOSE_REQUEST_FORM = {N_("Close Request"), .signing = SIGNED_WITH_REASON,
                                              .act = close_request};

static void add_request(Pane *pane, RequestRecord *request)
{
    pane_heading(pane, request->number);
    compose_request_entries(pane->document, request);
    pane->context = request;
    if (request->closed)
        return;
    pane_offer(pane, &REPLY_FORM);
    pane_offer(pane, &REMIND_FORM);
    pane_offer(pane, &CLOSE_REQUEST_FORM);
}

static bool read_requests(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    Letterhead *site = PANE_KEEP(pane, letterhead_read(error), letterhead_free);
    GPtrArray *requests =
        site ? PANE_KEEP(pane, db_requests(db, NULL, error), g_ptr_array_unref) : NULL;
    if (!requests)
        return false;
    pane->document->letterhead = site;
    if (*asked->values[0]) {
        pane_offer(pane, &NOTICE_FORM);
        pane_offer(pane, &TAGS_FORM);
        pane_offer(pane, &PRINT_TAGS_FORM);
    }
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    for (guint i = 0; i < requests->len; i++) {
        RequestRecord *request = requests->pdata[i];
        if (g_str_equal(request->lot_name, asked->values[0]))
            add_request(pane, request);
        if (!request->closed)
            g_ptr_array_add(open, request);
    }
    pane_heading(pane, _("Open requests of all lots"));
    if (open->len > 0)
        compose_requests(pane->document, open);
    else
        pane_note(pane, TONE_MUTED, "%s", _("No request is open."));
    return true;
}

const Topic REQUESTS_TOPIC = {
    N_("Notices and Tags"),
    read_requests,
    .questions = {{N_("Lot"), FIELD_LIST, .offer = offer_lots}},
};
