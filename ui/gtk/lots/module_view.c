#include "ui/gtk/lots/module_view.h"

#include "station/analysis/history/search.h"
#include "station/inspection/camera/watch.h"
#include "station/run/plain_words.h"
#include "ui/gtk/lots/actions.h"
#include "ui/gtk/lots/exports.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/chart.h"
#include "ui/gtk/widgets/row_list.h"
#include "ui/gtk/widgets/steps.h"
#include "ui/gtk/widgets/text.h"
#include "ui/gtk/widgets/words.h"

/* A run, with the pictures of it that are kept apart in the records. */
typedef struct {
    const StoredRun *run;
    GlassMap map;
    Excerpt excerpt;
    bool has_excerpt, has_capture;
    GBytes *photo; /* or NULL */
    bool refused;  /* the photo is one that the inspection could not use */
} ShownRun;

typedef struct {
    char *lot, *serial;
    bool closed;
    History *history;
    GPtrArray *runs; /* ShownRun, in the order shown */
} Module;

struct _LcdqaModuleView {
    AdwBin parent;
    GtkLabel *serial;
    GtkWidget *void_button, *save_button;
    GtkBox *runs;
    Module *module; /* a GRcBox, or NULL */
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(LcdqaModuleView, lcdqa_module_view, ADW_TYPE_BIN)

static void shown_run_free(void *data)
{
    g_autofree ShownRun *shown = data;
    g_array_unref(shown->map.marks);
    g_bytes_unref(shown->photo);
}

static void module_clear(void *data)
{
    Module *module = data;
    g_free(module->lot);
    g_free(module->serial);
    g_ptr_array_unref(module->runs);
    g_clear_pointer(&module->history, history_free);
}

static void module_release(void *module)
{
    g_rc_box_release_full(module, module_clear);
}

static bool is_of_lot(const Module *module, const StoredRun *run)
{
    return g_strcmp0(run->lot, module->lot) == 0;
}

/* The run that counts comes first, then this lot's other runs, then the rest. Within each group the
 * newest is first. */
static int rank(const Module *module, const StoredRun *run)
{
    return !is_of_lot(module, run) ? 2 : !run->counts;
}

static int compare_runs(const void *one, const void *other, void *module)
{
    const StoredRun *a = (*(ShownRun *const *)one)->run, *b = (*(ShownRun *const *)other)->run;
    int by_rank = rank(module, a) - rank(module, b);
    return by_rank ? by_rank : (int)(b - a);
}

static bool read_module(Db *db, void *data, GError **error)
{
    Module *module = data;
    module->history = search_serial(db, module->serial, error);
    if (!module->history)
        return false;
    EACH(StoredRun, run, module->history->runs)
    {
        ShownRun *shown = g_new(ShownRun, 1);
        *shown = (ShownRun){run, report_map_run(run),
                            .has_capture = stored_run_has(run, CAPTURE_ATTACHMENT)};
        g_ptr_array_add(module->runs, shown);
        shown->refused = !run->failed && stored_run_has(run, REFUSED_ATTACHMENT);
        const char *picture = shown->refused ? REFUSED_ATTACHMENT : PICTURE_ATTACHMENT;
        if (stored_run_has(run, picture)) {
            shown->photo = db_run_attachment(db, &run->uuid, picture, error);
            if (!shown->photo)
                return false;
        }
        if (!stored_run_has(run, EXCERPT_ATTACHMENT))
            continue;
        g_autoptr(GBytes) packed = db_run_attachment(db, &run->uuid, EXCERPT_ATTACHMENT, error);
        if (!packed)
            return false;
        shown->has_excerpt = excerpt_unpack(&shown->excerpt, packed);
    }
    g_ptr_array_sort_with_data(module->runs, compare_runs, module);
    return true;
}

static void ask_to_save_capture(GtkWidget *button, const StoredRun *run)
{
    GtkWidget *view = gtk_widget_get_ancestor(button, LCDQA_TYPE_MODULE_VIEW);
    form_present(view, &SAVE_CAPTURE_FORM,
                 (FormTarget){.subject = run->uuid.text, .detail = run->serial});
}

static void ask_to_save_file(LcdqaModuleView *self)
{
    lot_action_present(GTK_WIDGET(self), &SAVE_MODULE_FILE_FORM, self->module->lot,
                       self->module->serial);
}

static void ask_to_void(LcdqaModuleView *self)
{
    lot_action_present(GTK_WIDGET(self), &VOID_RUN_FORM, self->module->lot, self->module->serial);
}

static void add_defects(GtkBox *box, const ShownRun *shown)
{
    enum {
        MOST_NAMED = 12
    };
    if (shown->photo)
        gtk_box_append(box, chart_new(CHART_PHOTO, shown->photo,
                                      shown->refused ? _("The camera’s picture")
                                                     : _("The glass, with its defects framed")));
    if (shown->map.marks->len > 0)
        gtk_box_append(box, chart_new(CHART_MAP, &shown->map, _("Defects on the glass")));
    int count = 0;
    EACH(StepRecord, step, shown->run->steps)
    EACH(DefectRecord, record, step->defects)
    {
        Defect defect = stored_defect(record);
        g_autofree char *text = ++count <= MOST_NAMED ? plain_defect(&defect) : NULL;
        if (text)
            text_append(box, "detail", "%s", text);
    }
    if (count > MOST_NAMED)
        text_append(box, "detail", _("and %d more"), count - MOST_NAMED);
}

static void add_timing(GtkBox *box, const ShownRun *shown)
{
    if (shown->has_excerpt) {
        text_append(box, "name", "%s", _("Worst timing"));
        gtk_box_append(box, chart_new_waveform(&shown->excerpt));
    }
    if (shown->has_capture) {
        GtkWidget *button = gtk_button_new_with_mnemonic(_("Save Ca_pture…"));
        gtk_widget_set_halign(button, GTK_ALIGN_END);
        g_signal_connect(button, "clicked", G_CALLBACK(ask_to_save_capture), (void *)shown->run);
        gtk_box_append(box, button);
    }
}

static void add_steps(GtkBox *box, const StoredRun *run)
{
    GtkBox *list = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "steps");
    EACH(StepRecord, step, run->steps)
    {
        Verdict verdict = VERDICT_PASS;
        while (verdict < VERDICT_SKIPPED && !g_str_equal(verdict_name(verdict), step->outcome))
            verdict++;
        g_autofree char *notes = translation_if_known(step->notes);
        g_autofree Limit *limits = g_new(Limit, step->measurements->len);
        g_autoptr(GArray) measurements = g_array_new(FALSE, FALSE, sizeof(Measurement));
        EACH(MeasurementRecord, record, step->measurements)
        {
            Measurement measurement = stored_measurement(record, &limits[measurements->len]);
            g_array_append_val(measurements, measurement);
        }
        GtkBox *row = steps_add_ended(list, step->name, verdict, measurements);
        text_append(row, "detail", "%s", notes ?: "");
    }
}

static bool timing_failed(const ShownRun *shown)
{
    bool failed = false;
    EACH(StepRecord, step, shown->run->steps)
    EACH(MeasurementRecord, record, step->measurements)
    {
        failed |= shown->has_excerpt && g_str_equal(record->verdict, "fail") &&
                  g_str_has_prefix(record->limit.name, shown->excerpt.name);
    }
    return failed;
}

/* A run is filled in only when it is opened, because a module that is used for trials may have
 * hundreds of runs. */
static void fill_run(GtkExpander *expander, G_GNUC_UNUSED GParamSpec *property,
                     const ShownRun *shown)
{
    GtkBox *box = GTK_BOX(gtk_expander_get_child(expander));
    const StoredRun *run = shown->run;
    if (gtk_widget_get_first_child(GTK_WIDGET(box)))
        return;
    text_append(box, "detail",
                run->setup->simulated ? _("Procedure %s, by %s on %s (simulated)")
                                      : _("Procedure %s, by %s on %s"),
                run->setup->procedure, run->operator_name, run->setup->station);
    if (run->void_reason)
        text_append(box, "name", _("Voided by QA: %s"), run->void_reason);
    g_autofree char *reason = words_reason(run);
    gui_add_label(box, reason, "");
    add_defects(box, shown);
    if (timing_failed(shown))
        add_timing(box, shown);
    add_steps(box, run);
    if (!timing_failed(shown))
        add_timing(box, shown);
    gui_trace("run opens on %s", timing_failed(shown) ? "timing" : "steps");
}

static char *describe_role(const Module *module, const StoredRun *run)
{
    if (!run->lot)
        return run->tray ? g_strdup_printf(_("Tray %s"), run->tray) : g_strdup(_("A trial"));
    if (!is_of_lot(module, run))
        return g_strdup_printf(_("In lot %s"), run->lot);
    return g_strdup(run->void_reason ? _("Voided")
                    : run->counts    ? _("The run that counts")
                                     : _("Does not count"));
}

static void add_run(LcdqaModuleView *self, const ShownRun *shown, bool open)
{
    g_autofree char *role = describe_role(self->module, shown->run);
    g_autofree char *time = words_time(shown->run->started_at);
    GtkBox *head = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    gui_set_class(head, "spaced", true);
    Badge badge = words_verdict(shown->run);
    GtkLabel *state = gui_add_label(head, badge.text, "");
    badge_show(state, badge.text, badge.style);
    g_object_set(state, "wrap", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    g_object_set(gui_add_label(head, role, "name"), "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END,
                 NULL);
    g_object_set(gui_add_label(head, time, "detail"), "wrap", FALSE, NULL);

    GtkWidget *body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gui_set_class(body, "spaced", true);
    GtkExpander *expander =
        g_object_new(GTK_TYPE_EXPANDER, "label-widget", head, "child", body, "css-classes",
                     (const char *[]){"card", "padded", NULL}, NULL);
    gui_name(expander, role);
    g_signal_connect(expander, "notify::expanded", G_CALLBACK(fill_run), (void *)shown);
    gtk_expander_set_expanded(expander, open);
    gtk_box_append(self->runs, GTK_WIDGET(expander));
}

void lcdqa_module_view_clear(LcdqaModuleView *self)
{
    background_forget(&self->loading);
    gui_empty(self->runs);
    gui_scroll_to_top(self->runs);
    g_clear_pointer(&self->module, module_release);
    gtk_label_set_text(self->serial, "");
    gtk_widget_set_sensitive(self->void_button, FALSE);
    gtk_widget_set_sensitive(self->save_button, FALSE);
}

static void show_module(void *owner, void *data, const GError *error)
{
    LcdqaModuleView *self = owner;
    Module *module = data;
    lcdqa_module_view_clear(self);
    gtk_label_set_text(self->serial, module->serial);
    if (error) {
        g_autofree char *why = gui_sentence(error->message);
        gui_add_label(self->runs, why, "error");
        return;
    }
    self->module = g_rc_box_acquire(module);
    gtk_widget_set_sensitive(self->save_button, TRUE);
    for (guint i = 0; i < module->runs->len; i++)
        add_run(self, module->runs->pdata[i], i == 0);
    const ShownRun *first = module->runs->pdata[0];
    gtk_widget_set_sensitive(self->void_button, !module->closed && is_of_lot(module, first->run) &&
                                                    !first->run->void_reason);
    gui_trace("module %s: %u runs, %u marks, %s", module->serial, module->runs->len,
              first->map.marks->len, first->has_excerpt ? first->excerpt.name : "no waveform");
}

void lcdqa_module_view_load(LcdqaModuleView *self, const char *lot, bool closed, const char *serial)
{
    static const BackgroundJob JOB = {read_module, show_module, module_release, .needs_db = true};
    Module *module = g_rc_box_new(Module);
    *module = (Module){g_strdup(lot), g_strdup(serial), closed,
                       .runs = g_ptr_array_new_with_free_func(shown_run_free)};
    gtk_widget_set_sensitive(self->void_button, FALSE);
    background_start(&JOB, self, module, &self->loading);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&LCDQA_MODULE_VIEW(object)->module, module_release);
    G_OBJECT_CLASS(lcdqa_module_view_parent_class)->finalize(object);
}

static void lcdqa_module_view_class_init(LcdqaModuleViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("lots/module_view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaModuleView, serial);
    gtk_widget_class_bind_template_child(widget, LcdqaModuleView, void_button);
    gtk_widget_class_bind_template_child(widget, LcdqaModuleView, runs);
    gtk_widget_class_bind_template_child(widget, LcdqaModuleView, save_button);
    gtk_widget_class_bind_template_callback(widget, ask_to_save_file);
    gtk_widget_class_bind_template_callback(widget, ask_to_void);
}

static void lcdqa_module_view_init(LcdqaModuleView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
