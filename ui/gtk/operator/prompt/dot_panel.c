#include "ui/gtk/operator/prompt/dot_panel.h"

#include "station/inspection/defect.h"
#include "ui/gtk/operator/prompt/key_button.h"
#include "ui/gtk/widgets/gui.h"

enum {
    MAGNIFIED_DOTS = 7,
    LONG_STRIDE = 8,
};

struct _LcdqaDotPanel {
    GtkBox parent;
    GtkWidget *picture, *magnifier, *side, *tools;
    GtkLabel *place;

    Glass glass;
    Sight sight;
    bool marking;
    Spot cursor;
    GArray *marks;   /* Spot */
    guint kept;      /* the first so many of them have been reported */
    WrongDots known; /* what those stand for */
};

G_DEFINE_FINAL_TYPE(LcdqaDotPanel, lcdqa_dot_panel, GTK_TYPE_BOX)

static GlassFrame frame_of(LcdqaDotPanel *self, GtkWidget *area)
{
    int width = gtk_widget_get_width(area), height = gtk_widget_get_height(area);
    return area == self->picture
               ? glass_fit(&self->glass, width, height)
               : glass_magnify(&self->glass, width, height, self->cursor, MAGNIFIED_DOTS);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, void *data)
{
    LcdqaDotPanel *self = data;
    GlassFrame frame = frame_of(self, GTK_WIDGET(area));
    glass_draw(cr, &self->glass, &frame, &self->sight);
    for (guint i = 0; i < self->marks->len; i++)
        glass_draw_mark(cr, &frame, g_array_index(self->marks, Spot, i));
    if (self->marking)
        glass_draw_cursor(cr, &frame, self->cursor);
}

static void refresh(LcdqaDotPanel *self)
{
    g_autofree char *place =
        g_strdup_printf(_("Column %d, row %d"), self->cursor.x, self->cursor.y);
    gtk_label_set_text(self->place, place);
    gtk_widget_set_visible(self->side, self->marking);
    gtk_widget_set_visible(self->tools, self->marking);
    gtk_widget_queue_draw(self->picture);
    gtk_widget_queue_draw(self->magnifier);
    g_signal_emit_by_name(self, "changed");
}

static void touched(LcdqaDotPanel *self, int presses G_GNUC_UNUSED, double x, double y,
                    GtkEventController *gesture)
{
    GlassFrame frame = frame_of(self, gtk_event_controller_get_widget(gesture));
    self->cursor = glass_spot_at(&frame, x, y);
    self->marking = true;
    refresh(self);
}

static void toggle(LcdqaDotPanel *self, Spot spot)
{
    for (guint i = self->kept; i < self->marks->len; i++) {
        Spot mark = g_array_index(self->marks, Spot, i);
        if (mark.x == spot.x && mark.y == spot.y) {
            g_array_remove_index(self->marks, i);
            return;
        }
    }
    g_array_append_val(self->marks, spot);
}

static bool mark_with_key(LcdqaDotPanel *self, unsigned keyval, int stride)
{
    Spot *cursor = &self->cursor;
    switch (keyval) {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        cursor->x += keyval == GDK_KEY_Left ? -stride : stride;
        cursor->x = CLAMP(cursor->x, 0, self->glass.size.width - 1);
        return true;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        cursor->y += keyval == GDK_KEY_Up ? -stride : stride;
        cursor->y = CLAMP(cursor->y, 0, self->glass.size.height - 1);
        return true;
    case GDK_KEY_d:
    case GDK_KEY_r:
    case GDK_KEY_c:
        toggle(self, (Spot){keyval == GDK_KEY_r ? WHOLE_LINE : cursor->x,
                            keyval == GDK_KEY_c ? WHOLE_LINE : cursor->y});
        return true;
    case GDK_KEY_BackSpace:
        if (self->marks->len > self->kept)
            g_array_set_size(self->marks, self->marks->len - 1);
        else
            self->marking = false;
        return true;
    default:
        return keyval == GDK_KEY_n;
    }
}

bool lcdqa_dot_panel_handle_key(LcdqaDotPanel *self, unsigned keyval, bool shift)
{
    self->marking |= keyval == GDK_KEY_n;
    if (!self->marking || !mark_with_key(self, keyval, shift ? LONG_STRIDE : 1))
        return false;
    refresh(self);
    return true;
}

void lcdqa_dot_panel_show(LcdqaDotPanel *self, const Glass *glass, const Dots *dots,
                          bool carry_over)
{
    if (!dots_same_size(self->glass.size, glass->size))
        self->cursor = (Spot){glass->size.width / 2, glass->size.height / 2};
    self->glass = *glass;
    self->sight = glass_at_best(dots);
    self->marking = false;
    if (!carry_over) {
        self->kept = 0;
        self->known = (WrongDots){dots_blank(glass->size), dots_blank(glass->size)};
    }
    g_array_set_size(self->marks, self->kept);
    refresh(self);
}

bool lcdqa_dot_panel_is_marking(LcdqaDotPanel *self)
{
    return self->marking;
}

Spot lcdqa_dot_panel_cursor(LcdqaDotPanel *self)
{
    return self->marking ? self->cursor : NO_SPOT;
}

bool lcdqa_dot_panel_has_marks(LcdqaDotPanel *self)
{
    return self->marks->len > 0;
}

unsigned lcdqa_dot_panel_new_marks(LcdqaDotPanel *self)
{
    return self->marks->len - self->kept;
}

void lcdqa_dot_panel_wrong_dots(LcdqaDotPanel *self, Dots *wrong)
{
    const Dots *expected = &self->sight.dots;
    *wrong = dots_blank(expected->size);
    for (int y = 0; y < expected->size.height; y++)
        for (int x = 0; x < expected->size.width; x++)
            dots_set(wrong, x, y,
                     dots_get(dots_get(expected, x, y) ? &self->known.missing : &self->known.stuck,
                              x, y));
    for (guint i = self->kept; i < self->marks->len; i++) {
        Spot mark = g_array_index(self->marks, Spot, i);
        wrong_dots_mark(wrong, expected, mark.x, mark.y);
    }
}

/* A line that was seen to be missing in one pattern is missing all along. */
static void keep_mark(LcdqaDotPanel *self, Spot mark)
{
    const Dots *expected = &self->sight.dots;
    Dots seen = dots_blank(expected->size);
    WrongDots kind = {0};
    wrong_dots_mark(&seen, expected, mark.x, mark.y);
    wrong_dots_add(&kind, expected, &seen);
    Dots *known = dots_count(&kind.missing) > 0 ? &self->known.missing : &self->known.stuck;
    Dots blank = dots_blank(expected->size);
    wrong_dots_mark(known, &blank, mark.x, mark.y);
}

bool lcdqa_dot_panel_keep_marks(LcdqaDotPanel *self)
{
    for (; self->kept < self->marks->len; self->kept++)
        keep_mark(self, g_array_index(self->marks, Spot, self->kept));
    return self->kept > 0;
}

static void finalize(GObject *object)
{
    g_array_unref(LCDQA_DOT_PANEL(object)->marks);
    G_OBJECT_CLASS(lcdqa_dot_panel_parent_class)->finalize(object);
}

static void lcdqa_dot_panel_class_init(LcdqaDotPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", LCDQA_TYPE_DOT_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_type_ensure(LCDQA_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget,
                                                GUI_RESOURCE("operator/prompt/dot_panel.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaDotPanel, picture);
    gtk_widget_class_bind_template_child(widget, LcdqaDotPanel, magnifier);
    gtk_widget_class_bind_template_child(widget, LcdqaDotPanel, side);
    gtk_widget_class_bind_template_child(widget, LcdqaDotPanel, tools);
    gtk_widget_class_bind_template_child(widget, LcdqaDotPanel, place);
    gtk_widget_class_bind_template_callback(widget, touched);
}

static void lcdqa_dot_panel_init(LcdqaDotPanel *self)
{
    self->marks = g_array_new(FALSE, FALSE, sizeof(Spot));
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->picture), draw, self, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->magnifier), draw, self, NULL);
}
