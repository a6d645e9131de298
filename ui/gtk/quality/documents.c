/* What goes to suppliers and to other departments: the scorecard, corrective action requests with
 * their notices, tags, and the published site. */
#include "base/days.h"
#include "base/files.h"
#include "station/lot/request.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/widgets/words.h"
#include "ui/report/compose.h"
#include "ui/report/notice.h"
#include "ui/report/publish.h"
#include "ui/report/scorecard.h"
#include "ui/report/tag.h"

static bool note_saved(Filled *it, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    it->news = g_strdup_printf(_("Saved as %s"), name);
    return true;
}

static bool save_scorecard(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    g_autofree char *path = files_fresh_path(it->values[0], _("Scorecard"), it->values[1]);
    return scorecard_save(it->context, path, error) && note_saved(it, path);
}

static const ActionForm SAVE_SCORECARD_FORM = {
    N_("Save Scorecard"),
    .act = save_scorecard,
    .fields = {{N_("Folder"), .kind = FIELD_FOLDER},
               {N_("Format"), FIELD_LIST,
                .choices = (const char *const[]){"pdf", "html", "xlsx", "json", NULL}}},
};

static bool publish(Db *db, Filled *it, GError **error)
{
    Published published;
    if (!publish_site(db, it->values[0], *it->subject ? it->subject : NULL, &published, error))
        return false;
    it->news = g_strdup_printf(_("Lots on the site: %d"), published.lots);
    return true;
}

static const ActionForm PUBLISH_FORM = {
    N_("Publish"),
    N_("Writes the scorecard and every lot as web pages. Give them a folder of their own."),
    .act = publish,
    .fields = {{N_("Folder"), .kind = FIELD_FOLDER}},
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

static GStrv offer_languages(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *it,
                             G_GNUC_UNUSED GError **error)
{
    g_autoptr(GStrvBuilder) codes = g_strv_builder_new();
    for (const UserLanguage *language = USER_LANGUAGES; language->code; language++)
        g_strv_builder_add(codes, language->code);
    return g_strv_builder_end(codes);
}

static const char *language_label(const char *code)
{
    const UserLanguage *language = USER_LANGUAGES;
    while (!g_str_equal(language->code, code))
        language++;
    return language->name;
}

static bool save_notice(Db *db, Filled *it, GError **error)
{
    if (!notice_issue(db, it->subject, filled_optional(it, 2), it->by.user, error))
        return false;
    g_autoptr(Report) report = report_read(db, it->subject, error);
    g_autofree char *name = g_strdup_printf(_("%s notice"), it->subject);
    g_autofree char *path = files_fresh_path(it->values[0], name, "pdf");
    const char *before = translation_use(it->values[1]);
    bool saved = report && notice_save(report, path, error);
    translation_use(before);
    return saved && note_saved(it, path);
}

static const ActionForm NOTICE_FORM = {
    N_("Save Notice"),
    N_("One page for the supplier. If there is something to correct, the lot gets its corrective "
       "action request."),
    SIGNED_BY_NAME,
    save_notice,
    .fields = {{N_("Folder"), .kind = FIELD_FOLDER},
               {N_("Language"), FIELD_LIST, .offer = offer_languages, .label = language_label},
               {N_("Reply by"), .optional = true, .example = "2027-03-31"}},
};

static const char *tags_label(const char *whose)
{
    return g_str_equal(whose, "lot") ? _("The lot") : _("Each failed module");
}

static bool save_tags(Db *db, Filled *it, GError **error)
{
    g_autoptr(Report) report = report_read(db, it->subject, error);
    if (!report)
        return false;
    g_autoptr(Tags) tags = g_str_equal(it->values[1], "lot")
                               ? tags_for_lot(report, error)
                               : tags_for_modules(report, NULL, error);
    g_autofree char *name = g_strdup_printf(_("%s tags"), it->subject);
    g_autofree char *path = files_fresh_path(it->values[0], name, "pdf");
    return tags && tags_save(tags, path, error) && note_saved(it, path);
}

static const ActionForm TAGS_FORM = {
    N_("Save Tags"),
    N_("A PDF for the label printer, with a code that the scanner reads."),
    .act = save_tags,
    .fields = {{N_("Folder"), .kind = FIELD_FOLDER},
               {N_("Tags for"), FIELD_LIST,
                .choices = (const char *const[]){"lot", "modules", NULL}, .label = tags_label}},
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
    EACH(RequestEntry, entry, request->entries)
    {
        g_autofree char *when = words_time(entry->made_at);
        if (entry->text)
            pane_note(pane, TONE_INK, "%s · %s: %s", when, entry->user, entry->text);
    }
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
