#include "ui/gtk/trays/page.h"

#include "station/lot/tray_actions.h"
#include "ui/gtk/operator/sound.h"
#include "ui/gtk/trays/chamber_bar.h"
#include "ui/gtk/trays/topic.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/shell.h"

enum {
    WATCH_SECONDS = 15
};

struct _LcdqaTraysPage {
    GtkBox parent;
    LcdqaChamberBar *bar;
    LcdqaPaneView *view;
    GCancellable *reading;
    guint timer;
    GPtrArray *trays; /* Tray: the open ones, as they were last read; or NULL */
    bool finished;
};

G_DEFINE_FINAL_TYPE(LcdqaTraysPage, lcdqa_trays_page, GTK_TYPE_BOX)

static bool needs_operator(const Tray *tray)
{
    return tray->phase == TRAY_DUE || tray->phase == TRAY_INTERRUPTED;
}

/* Whether the last reading had this tray in the same phase. */
static bool is_unchanged(const LcdqaTraysPage *self, const Tray *tray)
{
    for (guint i = 0; self->trays && i < self->trays->len; i++) {
        const Tray *before = self->trays->pdata[i];
        if (g_str_equal(before->record->name, tray->record->name))
            return before->phase == tray->phase;
    }
    return false;
}

static void announce(LcdqaTraysPage *self, const Tray *tray)
{
    g_autofree char *text =
        g_strdup_printf(tray->phase == TRAY_DUE ? _("The modules of tray %s are due.")
                                                : _("The exposure of tray %s is interrupted."),
                        tray->record->name);
    shell_toast(self, text);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        sound_play(SOUND_COME_BACK);
    gui_trace("tray %s is %s", tray->record->name, TRAY_PHASE_NAMES[tray->phase]);
}

static bool read_trays(Db *db, void *trays, GError **error)
{
    return (*(GPtrArray **)trays = tray_read_open(db, error)) != NULL;
}

static void free_trays(void *trays)
{
    g_clear_pointer((GPtrArray **)trays, g_ptr_array_unref);
    g_free(trays);
}

/* A database that cannot be read is for the pane to report. */
static void take_trays(void *owner, void *data, const GError *error)
{
    LcdqaTraysPage *self = owner;
    GPtrArray *trays = *(GPtrArray **)data;
    if (error)
        return;
    guint wanted = lcdqa_chamber_bar_is_asking(self->bar);
    bool stale = self->trays && self->trays->len != trays->len;
    for (guint i = 0; i < trays->len; i++) {
        const Tray *tray = trays->pdata[i];
        bool unchanged = is_unchanged(self, tray);
        if (!unchanged && needs_operator(tray))
            announce(self, tray);
        wanted += needs_operator(tray);
        stale |= !unchanged || tray->phase == TRAY_EXPOSING;
    }
    g_clear_pointer(&self->trays, g_ptr_array_unref);
    self->trays = g_ptr_array_ref(trays);

    gtk_widget_activate_action(GTK_WIDGET(self), "window.trays", "(uu)", trays->len, wanted);
    if (stale)
        lcdqa_pane_view_set_subject(self->view, NULL);
}

static gboolean watch(void *data)
{
    static const BackgroundJob JOB = {read_trays, take_trays, free_trays, .needs_db = true};
    LcdqaTraysPage *self = data;
    if (!self->finished)
        background_start(&JOB, self, g_new0(GPtrArray *, 1), &self->reading);
    return G_SOURCE_CONTINUE;
}

static void chamber_changed(LcdqaTraysPage *self)
{
    watch(self);
    lcdqa_pane_view_set_subject(self->view, NULL);
}

static void act(GtkWidget *widget, const char *action, GVariant *names)
{
    const char *tray = NULL, *operator_name = NULL;
    g_variant_get(names, "(&s&s)", &tray, &operator_name);
    (g_str_equal(action, "trays.expose") ? lcdqa_chamber_bar_expose : lcdqa_chamber_bar_take_out)(
        LCDQA_TRAYS_PAGE(widget)->bar, tray, operator_name);
}

bool lcdqa_trays_page_allows_closing(LcdqaTraysPage *self)
{
    return lcdqa_chamber_bar_allows_closing(self->bar);
}

void lcdqa_trays_page_finish(LcdqaTraysPage *self)
{
    self->finished = true;
    lcdqa_chamber_bar_finish(self->bar);
}

static void root(GtkWidget *widget)
{
    LcdqaTraysPage *self = LCDQA_TRAYS_PAGE(widget);
    GTK_WIDGET_CLASS(lcdqa_trays_page_parent_class)->root(widget);
    self->timer = g_timeout_add_seconds(WATCH_SECONDS, watch, self);
    watch(self);
}

static void unroot(GtkWidget *widget)
{
    LcdqaTraysPage *self = LCDQA_TRAYS_PAGE(widget);
    g_clear_handle_id(&self->timer, g_source_remove);
    background_forget(&self->reading);
    g_clear_pointer(&self->trays, g_ptr_array_unref);
    GTK_WIDGET_CLASS(lcdqa_trays_page_parent_class)->unroot(widget);
}

static void lcdqa_trays_page_class_init(LcdqaTraysPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    widget->root = root;
    widget->unroot = unroot;
    gtk_widget_class_install_action(widget, "trays.expose", "(ss)", act);
    gtk_widget_class_install_action(widget, "trays.take-out", "(ss)", act);
}

static void lcdqa_trays_page_init(LcdqaTraysPage *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    self->bar = g_object_new(LCDQA_TYPE_CHAMBER_BAR, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->bar));
    g_signal_connect_swapped(self->bar, "changed", G_CALLBACK(chamber_changed), self);

    self->view = LCDQA_PANE_VIEW(lcdqa_pane_view_new(&TRAY_TOPIC));
    gui_set_class(self, "browse", true);
    gui_set_class(self, "trays", true);
    gui_set_class(self->view, "inset", true);
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "vexpand", TRUE,
                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    g_signal_connect_after(self, "map", G_CALLBACK(watch), NULL);
}
