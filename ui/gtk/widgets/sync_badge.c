#include "ui/gtk/widgets/sync_badge.h"

#include "station/lot/sync.h"
#include "ui/gtk/widgets/background.h"

enum {
    PAUSE_SECONDS = 2
};

struct _LcdqaSyncBadge {
    AdwBin parent;
    GtkLabel *label;
    GCancellable *reading;
    guint pause;
};

G_DEFINE_FINAL_TYPE(LcdqaSyncBadge, lcdqa_sync_badge, ADW_TYPE_BIN)

static char *headline(const SyncState *state, bool troubled)
{
    int runs = (int)state->waiting_runs;
    if (runs == 0)
        return g_strdup(troubled ? _("Not syncing") : _("Synced"));
    return troubled ? g_strdup_printf(_("%d held up"), runs)
                    : g_strdup_printf(_("%d waiting"), runs);
}

static char *explanation(const SyncState *state)
{
    switch (sync_health(state)) {
    case SYNC_STOPPED:
        return g_strdup(_("The sync service is not running. Runs are kept here until it is."));
    case SYNC_FAILING:
        return gui_sentence(state->problem);
    default:
        return g_strdup(_("Runs go to the server, and from there to the other stations."));
    }
}

static void show(LcdqaSyncBadge *self, const SyncState *state)
{
    bool troubled = sync_health(state) != SYNC_WORKING;
    g_autofree char *text = headline(state, troubled), *why = explanation(state);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), why);
    if (g_str_equal(text, gtk_label_get_text(self->label)))
        return;
    gtk_label_set_text(self->label, text);
    gui_set_class(self->label, "troubled", troubled);
    gtk_widget_set_visible(GTK_WIDGET(self), true);
    gui_trace("sync %s", text);
}

static bool read_state(Db *db, void *state, GError **error)
{
    return (*(SyncState **)state = db_sync_state(db, error)) != NULL;
}

static void free_state(void *state)
{
    g_clear_pointer((SyncState **)state, sync_state_free);
    g_free(state);
}

static gboolean look(void *data);

/* If the file cannot be read, the pages report that. */
static void take_state(void *owner, void *data, const GError *error)
{
    LcdqaSyncBadge *self = owner;
    const SyncState *state = *(SyncState **)data;
    if (!error && state->in_use)
        show(self, state);
    self->pause = g_timeout_add_seconds(PAUSE_SECONDS, look, self);
}

static gboolean look(void *data)
{
    static const BackgroundJob JOB = {read_state, take_state, free_state, .needs_db = true};
    LcdqaSyncBadge *self = data;
    self->pause = 0;
    background_start(&JOB, self, g_new0(SyncState *, 1), &self->reading);
    return G_SOURCE_REMOVE;
}

static void unroot(GtkWidget *widget)
{
    LcdqaSyncBadge *self = LCDQA_SYNC_BADGE(widget);
    g_clear_handle_id(&self->pause, g_source_remove);
    background_forget(&self->reading);
    GTK_WIDGET_CLASS(lcdqa_sync_badge_parent_class)->unroot(widget);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lcdqa_sync_badge_parent_class)->root(widget);
    LCDQA_SYNC_BADGE(widget)->pause = g_idle_add(look, widget);
}

static void lcdqa_sync_badge_class_init(LcdqaSyncBadgeClass *class)
{
    GTK_WIDGET_CLASS(class)->root = root;
    GTK_WIDGET_CLASS(class)->unroot = unroot;
}

static void lcdqa_sync_badge_init(LcdqaSyncBadge *self)
{
    self->label = GTK_LABEL(gtk_label_new(""));
    gtk_label_set_ellipsize(self->label, PANGO_ELLIPSIZE_END);
    gui_set_class(self->label, "badge", true);
    gui_set_class(self->label, "sync", true);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->label));
    g_object_set(self, "visible", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
}
