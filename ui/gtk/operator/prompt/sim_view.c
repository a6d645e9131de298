#include "ui/gtk/operator/prompt/sim_view.h"

#include "ui/gtk/operator/prompt/blemish.h"
#include "ui/gtk/operator/prompt/sight_watch.h"
#include "ui/gtk/widgets/gui.h"

enum {
    SLOTS = 3,
    MAGNIFIED_DOTS = 13,
};

struct _LcdqaSimView {
    GtkBox parent;
    GtkWidget *picture, *tray, *slots, *more, *empty;
    GtkLevelBar *gauge;
    GtkLabel *note;

    char *address;
    SightWatch *watch;
    Glass glass;
    Sight sight;
    GArray *kinds; /* of blemish; NULL until there is a lot */
    bool pointing;
    Spot pointer;
    GQueue serials;
};

G_DEFINE_FINAL_TYPE(LcdqaSimView, lcdqa_sim_view, GTK_TYPE_BOX)

static void draw_sight(LcdqaSimView *self, cairo_t *cr, const GlassFrame *frame)
{
    glass_draw(cr, &self->glass, frame, &self->sight);
    for (guint i = 0; i < self->sight.defect_count; i++)
        blemish_draw(cr, &self->glass, frame, &self->sight.defects[i]);
}

/* The magnifier is drawn in the half of the picture that the pointer is not in. */
static void draw_magnifier(LcdqaSimView *self, cairo_t *cr, int width, int height)
{
    int side = MIN(height, width / 2) - 8;
    cairo_translate(cr, self->pointer.x < self->glass.size.width / 2 ? width - side - 4 : 4,
                    (height - side) >> 1);
    cairo_rectangle(cr, 0, 0, side, side);
    glass_stroke(cr, false);
    cairo_rectangle(cr, 0, 0, side, side);
    cairo_clip(cr);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_paint(cr);
    GlassFrame frame = glass_magnify(&self->glass, side, side, self->pointer, MAGNIFIED_DOTS);
    draw_sight(self, cr, &frame);
    glass_draw_cursor(cr, &frame, self->pointer);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height, void *data)
{
    LcdqaSimView *self = data;
    if (!self->kinds)
        return;
    GlassFrame frame = glass_fit(&self->glass, width, height);
    draw_sight(self, cr, &frame);
    if (self->pointing) {
        glass_draw_cursor(cr, &frame, self->pointer);
        draw_magnifier(self, cr, width, height);
    }
}

static void refresh(LcdqaSimView *self)
{
    /* A blemish on a screen cannot be measured with a gauge, so its size is shown. */
    g_autoptr(GString) note = g_string_new(NULL);
    for (guint i = 0; self->kinds && i < self->sight.defect_count; i++) {
        g_string_append(note, i > 0 ? "; " : "");
        blemish_describe(note, self->kinds, &self->sight.defects[i]);
    }
    if (self->pointing)
        g_string_printf(note, _("Column %d, row %d"), self->pointer.x, self->pointer.y);
    gtk_label_set_text(self->note, note->len ? note->str : _("Press on the glass to magnify it."));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->note), note->len ? note->str : NULL);
    gtk_level_bar_set_value(self->gauge, sight_clarity(&self->sight));
    gtk_widget_queue_draw(self->picture);
}

static void point(LcdqaSimView *self, double dx G_GNUC_UNUSED, double dy G_GNUC_UNUSED,
                  GtkGesture *drag)
{
    double x = 0, y = 0;
    self->pointing = self->kinds && gtk_gesture_get_point(
                                        drag, gtk_gesture_get_last_updated_sequence(drag), &x, &y);
    if (self->pointing) {
        GlassFrame frame = glass_fit(&self->glass, gtk_widget_get_width(self->picture),
                                     gtk_widget_get_height(self->picture));
        self->pointer = glass_spot_at(&frame, x, y);
    }
    refresh(self);
}

static void let_go(LcdqaSimView *self)
{
    self->pointing = false;
    refresh(self);
}

static void seen(const Sight *sight, const GError *error, void *data)
{
    LcdqaSimView *self = data;
    self->sight = sight ? *sight : (Sight){0};
    refresh(self);
    if (error)
        gtk_label_set_text(self->note, error->message);
}

static void start_watching(LcdqaSimView *self)
{
    g_clear_pointer(&self->watch, sight_watch_free);
    if (self->address && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->watch = sight_watch_new(self->address, seen, self);
}

void lcdqa_sim_view_watch(LcdqaSimView *self, const char *address)
{
    g_free(self->address);
    self->address = g_strdup(address);
    start_watching(self);
}

static GtkLabel *slot_label(GtkWidget *slot)
{
    return GTK_LABEL(gtk_button_get_child(GTK_BUTTON(slot)));
}

static void fill_slots(LcdqaSimView *self)
{
    const GList *next = self->serials.head;
    for (GtkWidget *slot = gtk_widget_get_first_child(self->slots); slot;
         slot = gtk_widget_get_next_sibling(slot)) {
        gtk_widget_set_visible(slot, next != NULL);
        if (!next)
            continue;
        g_autofree char *name = g_strdup_printf(_("Test module %s"), (char *)next->data);
        gtk_label_set_text(slot_label(slot), next->data);
        gui_name(slot, name);
        next = next->next;
    }
    gtk_widget_set_visible(self->more, next != NULL);
    gtk_widget_set_visible(self->slots, self->serials.length > 0);
    gtk_widget_set_visible(self->empty, self->serials.length == 0);
}

static void picked(LcdqaSimView *self, GtkWidget *slot)
{
    g_autofree char *serial = g_strdup(gtk_label_get_text(slot_label(slot)));
    g_signal_emit_by_name(self, "picked", serial);
}

static void show_more(LcdqaSimView *self)
{
    for (int i = 0; i < SLOTS; i++)
        g_queue_push_tail_link(&self->serials, g_queue_pop_head_link(&self->serials));
    fill_slots(self);
}

void lcdqa_sim_view_set_lot(LcdqaSimView *self, const Part *part, const char *const *serials,
                            int size)
{
    self->glass = glass_of(part);
    g_clear_pointer(&self->kinds, g_array_unref);
    self->kinds = blemish_kinds(part);
    g_queue_clear_full(&self->serials, g_free);
    for (; serials && *serials; serials++)
        g_queue_push_tail(&self->serials, g_strdup(*serials));
    for (int i = 1, count = self->serials.length ? 0 : size; i <= count; i++)
        g_queue_push_tail(&self->serials, g_strdup_printf("SN%04d", i));
    fill_slots(self);
    refresh(self);
}

void lcdqa_sim_view_remove(LcdqaSimView *self, const char *serial)
{
    GList *link = g_queue_find_custom(&self->serials, serial, (GCompareFunc)g_ascii_strcasecmp);
    if (!link)
        return;
    g_free(link->data);
    g_queue_delete_link(&self->serials, link);
    fill_slots(self);
}

void lcdqa_sim_view_set_busy(LcdqaSimView *self, bool busy)
{
    gtk_widget_set_sensitive(self->tray, !busy);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lcdqa_sim_view_parent_class)->map(widget);
    start_watching(LCDQA_SIM_VIEW(widget));
}

static void unmap(GtkWidget *widget)
{
    g_clear_pointer(&LCDQA_SIM_VIEW(widget)->watch, sight_watch_free);
    GTK_WIDGET_CLASS(lcdqa_sim_view_parent_class)->unmap(widget);
}

static void finalize(GObject *object)
{
    LcdqaSimView *self = LCDQA_SIM_VIEW(object);
    g_queue_clear_full(&self->serials, g_free);
    g_clear_pointer(&self->kinds, g_array_unref);
    g_free(self->address);
    G_OBJECT_CLASS(lcdqa_sim_view_parent_class)->finalize(object);
}

static void lcdqa_sim_view_class_init(LcdqaSimViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->map = map;
    widget->unmap = unmap;
    g_signal_new("picked", LCDQA_TYPE_SIM_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget,
                                                GUI_RESOURCE("operator/prompt/sim_view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, picture);
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, tray);
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, slots);
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, more);
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, empty);
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, gauge);
    gtk_widget_class_bind_template_child(widget, LcdqaSimView, note);
    gtk_widget_class_bind_template_callback(widget, point);
    gtk_widget_class_bind_template_callback(widget, let_go);
    gtk_widget_class_bind_template_callback(widget, show_more);
}

static void lcdqa_sim_view_init(LcdqaSimView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->picture), draw, self, NULL);
    gtk_level_bar_remove_offset_value(self->gauge, GTK_LEVEL_BAR_OFFSET_LOW);
    for (int i = 0; i < SLOTS; i++) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_START,
                                        "max-width-chars", 4, NULL);
        GtkWidget *slot =
            g_object_new(GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);
        g_signal_connect_swapped(slot, "clicked", G_CALLBACK(picked), self);
        gtk_box_append(GTK_BOX(self->slots), slot);
    }
    fill_slots(self);
}

GtkWidget *lcdqa_sim_view_new(void)
{
    return g_object_new(LCDQA_TYPE_SIM_VIEW, NULL);
}
