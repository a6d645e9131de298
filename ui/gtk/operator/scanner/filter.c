/* Every key press is taken from GTK, and put back in its queue once it is known to be a person's.
 */
#include "ui/gtk/operator/scanner/filter.h"

#include "ui/gtk/operator/scanner/burst.h"

enum {
    LONGEST_REPEAT_DELAY_MS = 1000
};

static struct {
    ScanHandler handler;
    void *data;
    Burst *burst;
    GQueue put_back;   /* GdkEvent */
    GtkWindow *window; /* of the latest key; weak */
    unsigned down;     /* the keycode that was pressed last and is not yet released */
    uint32_t down_at;
    guint timer;
} filter;

GtkEditable *scanner_focused_field(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    bool takes_text = GTK_IS_TEXT(focus) && gtk_editable_get_editable(GTK_EDITABLE(focus));
    return takes_text ? GTK_EDITABLE(focus) : NULL;
}

static void take_key(void *event, bool persons, G_GNUC_UNUSED void *data)
{
    if (persons) {
        g_queue_push_tail(&filter.put_back, event);
        gdk_display_put_event(gdk_event_get_display(event), event);
    } else {
        gdk_event_unref(event);
    }
}

static void take_scan(const char *text, G_GNUC_UNUSED void *data)
{
    gui_trace("scan %s", text ? "whole" : "broken");
    if (filter.window)
        filter.handler(filter.window, text, filter.data);
}

static gboolean settle(G_GNUC_UNUSED void *data)
{
    filter.timer = 0;
    burst_settle(filter.burst);
    return G_SOURCE_REMOVE;
}

/* The event stays in the queue until the next one, because it may pass through more than one of our
 * controllers. */
static bool was_put_back(GdkEvent *event)
{
    int place = g_queue_index(&filter.put_back, event);
    for (int i = 0; i < place; i++)
        gdk_event_unref(g_queue_pop_head(&filter.put_back));
    return place >= 0;
}

static gboolean see_event(GtkEventController *controller, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_KEY_RELEASE && gdk_key_event_get_keycode(event) == filter.down)
        filter.down = 0;
    if (type != GDK_KEY_PRESS || gdk_key_event_is_modifier(event) || was_put_back(event))
        return GDK_EVENT_PROPAGATE;

    GtkWindow *window =
        GTK_WINDOW(gtk_widget_get_root(gtk_event_controller_get_widget(controller)));
    Key key = {gdk_key_event_get_keyval(event), gdk_event_get_modifier_state(event),
               gdk_event_get_time(event), .typing = scanner_focused_field(window) != NULL,
               .event = gdk_event_ref(event)};
    key.repeat = gdk_key_event_get_keycode(event) == filter.down &&
                 key.time - filter.down_at < LONGEST_REPEAT_DELAY_MS;
    filter.down = gdk_key_event_get_keycode(event);
    filter.down_at = key.time;
    g_set_weak_pointer(&filter.window, window);
    burst_press(filter.burst, key);

    /* After the main loop has been busy, the waiting keys must be handled before the timer. */
    g_clear_handle_id(&filter.timer, g_source_remove);
    if (burst_patience(filter.burst))
        filter.timer = g_timeout_add_full(GDK_PRIORITY_EVENTS + 1, burst_patience(filter.burst),
                                          settle, NULL, NULL);
    return GDK_EVENT_STOP;
}

/* The controller that was added last sees an event first, so ours is added when the widget is
 * realized, after its own. An open list or menu needs one too, because it takes keys that its
 * window never sees. */
static gboolean guard(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                      const GValue *arguments, G_GNUC_UNUSED void *data)
{
    GObject *realized = g_value_get_object(arguments);
    if (GTK_IS_NATIVE(realized) && !g_object_get_data(realized, "scanner-filter")) {
        GtkEventController *controller = gtk_event_controller_legacy_new();
        gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
        g_signal_connect(controller, "event", G_CALLBACK(see_event), NULL);
        gtk_widget_add_controller(GTK_WIDGET(realized), controller);
        g_object_set_data(realized, "scanner-filter", controller);
    }
    return TRUE;
}

void scanner_filter_start(ScanHandler handler, void *data)
{
    filter.handler = handler;
    filter.data = data;
    filter.burst = burst_new((BurstListener){take_key, take_scan, NULL});
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, guard, NULL, NULL);
}

const char *scanner_unended_text(void)
{
    return burst_unended_text(filter.burst);
}
