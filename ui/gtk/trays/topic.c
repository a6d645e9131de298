#include "ui/gtk/trays/topic.h"

#include "station/lot/tray_actions.h"
#include "ui/gtk/forms/offers.h"
#include "ui/places.h"
#include "ui/report/tray.h"

static GStrv offer_tray_procedures(Db *db, const Filled *it, GError **error)
{
    g_auto(GStrv) names = offer_procedures(db, it, error);
    g_autoptr(GStrvBuilder) ordered = g_strv_builder_new();
    g_strv_builder_add(ordered, TRAY_USUAL_PROCEDURE);
    for (char **name = names; name && *name; name++)
        if (!g_str_equal(*name, TRAY_USUAL_PROCEDURE))
            g_strv_builder_add(ordered, *name);
    return names ? g_strv_builder_end(ordered) : NULL;
}

static const char *waiting_label(const char *choice)
{
    return g_str_equal(choice, "waits") ? _("Waits for the tray") : _("Does not wait");
}

static bool open_tray(Db *db, Filled *it, GError **error)
{
    TrayPlan plan = {it->values[0], it->values[1],          it->values[3],
                     it->by.user,   filled_optional(it, 2), !g_str_equal(it->values[4], "waits")};
    return tray_open(db, places()->folders, &plan, error);
}

static const ActionForm OPEN_FORM = {
    N_("New Tray"),
    N_("Leave the tests empty for all of the part's storage and cycling tests."),
    SIGNED_BY_NAME,
    open_tray,
    .fields = {{.title = N_("Tray")},
               {N_("Lot"), FIELD_LIST, .offer = offer_lots},
               {N_("Tests"), .optional = true, .example = "hot_storage, cycling"},
               {N_("Procedure"), FIELD_LIST, .offer = offer_tray_procedures},
               {N_("The lot's decision"), FIELD_LIST,
                .choices = (const char *const[]){"waits", "monitor", NULL},
                .label = waiting_label}},
    .then = pane_view_show_new,
};

/* The forms below start with the name that was last given. */
static const char *last_operator = "";

static char *preset_operator(G_GNUC_UNUSED const Filled *it, G_GNUC_UNUSED const FormField *field)
{
    return g_strdup(last_operator);
}

static void activate(GtkWidget *view, const char *action, const Filled *it)
{
    last_operator = g_intern_string(it->values[0]);
    gtk_widget_activate_action(view, action, "(ss)", it->subject, it->values[0]);
}

static void begin_inspection(GtkWidget *view, const Filled *it)
{
    activate(view, "window.tray", it);
}

static void begin_exposure(GtkWidget *view, const Filled *it)
{
    activate(view, "trays.expose", it);
}

static void begin_taking_out(GtkWidget *view, const Filled *it)
{
    activate(view, "trays.take-out", it);
}

static const ActionForm INSPECT_FORM = {
    N_("Inspect Modules"),
    N_("Seat and scan each module. The Test page gives up its lot, since this needs the bench."),
    .fields = {{.title = N_("Operator")}},
    .preset = preset_operator,
    .then = begin_inspection,
};

static const ActionForm EXPOSE_FORM = {
    N_("Start Exposure"),
    N_("The tray goes into the chamber, and no module can be added afterwards. Leave this window "
       "open until the exposure ends. You can test other lots meanwhile."),
    .fields = {{.title = N_("Operator")}},
    .preset = preset_operator,
    .then = begin_exposure,
};

static const ActionForm RESUME_FORM = {
    N_("Resume Exposure"),
    N_("It goes on from the time that was measured at temperature. The gap does not count."),
    .fields = {{.title = N_("Operator")}},
    .preset = preset_operator,
    .then = begin_exposure,
};

static const ActionForm TAKE_OUT_FORM = {
    N_("Take Tray Out"),
    N_("The chamber is then free for other tests. If the tray is hot or cold, this only sets the "
       "chamber to 25 °C: do it again when the tray is there."),
    .fields = {{.title = N_("Operator")}},
    .preset = preset_operator,
    .then = begin_taking_out,
};

static GStrv offer_modules(Db *db, const Filled *it, GError **error)
{
    g_autoptr(Tray) tray = tray_read(db, it->subject, error);
    g_autoptr(GStrvBuilder) serials = g_strv_builder_new();
    for (TrayModuleState state = MODULE_DUE; tray && state <= MODULE_WAITING; state++)
        for (guint i = 0; i < tray->modules->len; i++)
            if (tray_module(tray, i)->state == state)
                g_strv_builder_add(serials, tray_module(tray, i)->serial);
    return tray ? g_strv_builder_end(serials) : NULL;
}

static bool drop_module(Db *db, Filled *it, GError **error)
{
    g_autoptr(Tray) tray = tray_read(db, it->subject, error);
    return tray && tray_drop(db, tray, it->values[0], &it->by, error);
}

static const ActionForm DROP_FORM = {
    N_("Drop Module"),
    N_("For a module that is lost or cannot be inspected. If it has been in a test, the tray can "
       "no longer pass."),
    SIGNED_WITH_REASON,
    drop_module,
    .fields = {{N_("Module"), FIELD_LIST, .offer = offer_modules}},
};

static bool cancel_tray(Db *db, Filled *it, GError **error)
{
    g_autoptr(Tray) tray = tray_read(db, it->subject, error);
    return tray && tray_cancel(db, tray, &it->by, error);
}

static const ActionForm CANCEL_FORM = {
    N_("Cancel Tray"),
    N_("The tray ends with no result, and its lot no longer waits for it. A failure on it still "
       "holds the lot."),
    SIGNED_WITH_PIN,
    .act = cancel_tray,
};

static bool save_report(Db *db, Filled *it, GError **error)
{
    g_autoptr(TrayReport) report = tray_report_read(db, it->subject, error);
    g_autofree char *extension = g_ascii_strdown(it->values[1], -1);
    return report && tray_report_save(
                         report, filled_new_path(it, it->values[0], it->subject, extension), error);
}

static const ActionForm SAVE_FORM = {
    N_("Save Report"),
    N_("The report has the temperature log and every module's drift."),
    .act = save_report,
    .fields = {{N_("Folder"), .kind = FIELD_FOLDER},
               {N_("Format"), FIELD_LIST,
                .choices = (const char *const[]){"PDF", "HTML", "JSON", NULL}}},
};

/* What the operator is to do next comes first. */
static void offer_forms(Pane *pane, const Tray *tray)
{
    bool has_modules = tray_count(tray, MODULE_DUE) + tray_count(tray, MODULE_WAITING) > 0;
    bool exposing = tray->phase == TRAY_EXPOSING;
    if (tray_check_inspectable(tray, NULL))
        pane_offer(pane, &INSPECT_FORM);
    if (tray_admit_exposure(tray, NULL))
        pane_offer(pane, tray->phase == TRAY_INTERRUPTED ? &RESUME_FORM : &EXPOSE_FORM);
    if (tray->record->in_chamber && !exposing)
        pane_offer(pane, &TAKE_OUT_FORM);
    if (has_modules && !tray_has_ended(tray) && !exposing)
        pane_offer(pane, &DROP_FORM);
    if (tray_check_cancellable(tray, NULL))
        pane_offer(pane, &CANCEL_FORM);
    pane_offer(pane, &SAVE_FORM);
}

static bool add_other_trays(Db *db, const char *shown, Pane *pane, GError **error)
{
    GPtrArray *trays = PANE_KEEP(pane, tray_read_open(db, error), g_ptr_array_unref);
    for (guint i = trays ? trays->len : 0; i-- > 0;)
        if (g_str_equal(((const Tray *)trays->pdata[i])->record->name, shown))
            g_ptr_array_remove_index(trays, i);
    if (trays && trays->len > 0) {
        pane_heading(pane, _("Other open trays"));
        tray_compose_list(pane->document, trays);
    }
    return trays != NULL;
}

static bool read_tray(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    const char *name = asked->values[0];
    TrayReport *report =
        *name ? PANE_KEEP(pane, tray_report_read(db, name, error), tray_report_free) : NULL;
    if (report)
        offer_forms(pane, report->tray);
    pane_offer(pane, &OPEN_FORM);
    if (!*name)
        pane_note(pane, TONE_INK, "%s",
                  _("A tray takes many modules of a lot through the unpowered reliability tests "
                    "together. There is none yet."));
    if (!report)
        return !*name;
    tray_compose_status(pane->document, report);
    if (!add_other_trays(db, name, pane, error))
        return false;
    tray_compose_tests(pane->document, report);
    return true;
}

static GStrv offer_trays(Db *db, G_GNUC_UNUSED const Filled *it, GError **error)
{
    return db_tray_names(db, NULL, error);
}

const Topic TRAY_TOPIC = {
    N_("Trays"),
    read_tray,
    .questions = {{N_("Tray"), FIELD_LIST, .offer = offer_trays}},
};
