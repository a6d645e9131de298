/* Gauge studies: planning one, reading one from a table, and their results. */
#include "ui/report/gauge.h"

#include "station/analysis/gauge/study_file.h"
#include "station/lot/names.h"
#include "station/session/gauge_study.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/panes/pane_view.h"
#include "ui/gtk/quality/topics.h"
#include "ui/places.h"

static GStrv split_list(const char *text)
{
    GStrv items = g_strsplit(text, ",", 0);
    for (char **item = items; *item; item++)
        g_strstrip(*item);
    return items;
}

static bool plan_study(Db *db, Filled *it, GError **error)
{
    g_auto(GStrv) modules = split_list(it->values[3]), appraisers = split_list(it->values[4]);
    GaugePlan plan = {it->values[0], it->values[1], it->values[2], (const char *const *)modules,
                      .appraisers = (const char *const *)appraisers};
    return filled_count(it, 5, 1, &plan.trials, error) &&
           gauge_study_open(db, places()->folders, &plan, error);
}

static const ActionForm PLAN_FORM = {
    N_("Plan Study"),
    N_("Put commas between the modules, and between the appraisers. A module whose verdict is "
       "known ends in =pass or =fail. The camera is the appraiser “camera”."),
    .act = plan_study,
    .fields = {{.title = N_("Name")},
               {N_("Part"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_parts},
               {N_("Procedure"), FIELD_LIST, .offer = offer_procedures},
               {N_("Modules"), .example = "SN1, SN2=pass, SN3=fail"},
               {.title = N_("Appraisers")},
               {N_("Trials"), .usual = "3"}},
    .then = pane_view_show_new,
};

static bool import_study(Db *db, Filled *it, GError **error)
{
    g_autofree char *name = name_clean("study's name", it->values[0], error);
    g_autoptr(GaugeStudy) study =
        name ? gauge_file_read(it->values[1], name, filled_optional(it, 2), error) : NULL;
    return study && db_add_gauge_study(db, study, error);
}

static const ActionForm IMPORT_FORM = {
    N_("Read Study from Table"),
    N_("The table has the columns part, appraiser, trial and value. The tolerance is the distance "
       "between the limits."),
    .act = import_study,
    .fields = {{.title = N_("Name")},
               {N_("File"), .kind = FIELD_FILE},
               {N_("Tolerance"), .optional = true}},
    .then = pane_view_show_new,
};

static GStrv offer_appraisers(Db *db, const Filled *it, GError **error)
{
    g_autoptr(GaugeStudy) study = db_read_gauge_study(db, it->subject, error);
    return study ? g_strsplit(study->appraisers, "\n", 0) : NULL;
}

static void begin_turns(GtkWidget *view, const Filled *it)
{
    gtk_widget_activate_action(view, "window.gauge", "(ss)", it->subject, it->values[0]);
}

static const ActionForm TURNS_FORM = {
    N_("Make Tests"),
    N_("The station asks for the modules in a random order. It shows no value or verdict, so that "
       "one trial cannot sway the next."),
    .fields = {{N_("Appraiser"), FIELD_LIST, .offer = offer_appraisers}},
    .then = begin_turns,
};

static GStrv offer_studies(Db *db, G_GNUC_UNUSED const Filled *it, GError **error)
{
    return db_list_gauge_studies(db, error);
}

static bool read_study(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    pane_offer(pane, &PLAN_FORM);
    pane_offer(pane, &IMPORT_FORM);
    if (!*asked->values[0]) {
        pane_note(pane, TONE_INK, "%s",
                  _("A gauge study shows whether the bench, the operators and the camera agree "
                    "with themselves and with each other. There is none yet."));
        return true;
    }
    GaugeStudy *study =
        PANE_KEEP(pane, db_read_gauge_study(db, asked->values[0], error), gauge_study_free);
    g_autoptr(GArray) left = study ? gauge_turns_left(study, NULL, error) : NULL;
    Letterhead *site = left ? PANE_KEEP(pane, letterhead_read(error), letterhead_free) : NULL;
    if (!site)
        return false;
    pane_take(pane, gauge_compose(PANE_KEEP(pane, gauge_results_new(study), gauge_results_free),
                                  left->len, site));
    if (left->len > 0)
        pane_offer(pane, &TURNS_FORM);
    pane_offer(pane, &SAVE_PANE_FORM);
    return true;
}

const Topic GAUGE_TOPIC = {
    N_("Gauge Studies"),
    read_study,
    .questions = {{N_("Study"), FIELD_LIST, .offer = offer_studies}},
};
