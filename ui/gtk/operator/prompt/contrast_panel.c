#include "ui/gtk/operator/prompt/contrast_panel.h"

#include "station/inspection/pattern.h"
#include "ui/gtk/operator/prompt/key_button.h"
#include "ui/gtk/widgets/gui.h"

enum {
    COARSE_STEPS = 5,
    SAMPLE_DOTS = 12,
    SIDE_MS = 900, /* how long a comparison shows each side */
};

typedef enum {
    NOT_COMPARING,
    SHOWING_LESS,
    SHOWING_MORE,
    COMPARED,
} Comparison;

struct _LcdqaContrastPanel {
    GtkBox parent;
    GtkWidget *too_little, *best, *too_much;
    GtkProgressBar *gauge;
    GtkLabel *place;

    Glass glass;
    int top, position;   /* where the drive is, or is on its way to */
    int wanted;          /* where it is to go next */
    int lowest, highest; /* that it has been sent to in this search */
    Comparison comparison;
    int compared; /* the position that the comparison is about */
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdqaContrastPanel, lcdqa_contrast_panel, GTK_TYPE_BOX)

static void want(LcdqaContrastPanel *self, int position, Comparison comparison)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->wanted = CLAMP(position, 0, self->top);
    self->comparison = comparison;
}

static gboolean show_next_side(void *data);

/* A side is timed from when the drive has got there. */
static void time_side(LcdqaContrastPanel *self)
{
    if (lcdqa_contrast_panel_is_comparing(self) && !self->timer && self->wanted == self->position)
        self->timer = g_timeout_add(SIDE_MS, show_next_side, self);
}

static gboolean show_next_side(void *data)
{
    LcdqaContrastPanel *self = data;
    self->timer = 0;
    if (self->comparison == SHOWING_LESS)
        want(self, self->compared + COARSE_STEPS, SHOWING_MORE);
    else
        want(self, self->compared, COMPARED);
    time_side(self);
    g_signal_emit_by_name(self, "changed");
    return G_SOURCE_REMOVE;
}

void lcdqa_contrast_panel_show(LcdqaContrastPanel *self, const Glass *glass,
                               const Question *question)
{
    self->glass = *glass;
    self->top = question->top;
    self->position = question->position;
    if (question->first) {
        want(self, question->position, NOT_COMPARING);
        self->lowest = self->highest = question->position;
        gtk_widget_queue_draw(self->too_little);
        gtk_widget_queue_draw(self->best);
        gtk_widget_queue_draw(self->too_much);
    }
    gtk_progress_bar_set_fraction(self->gauge, (double)self->position / MAX(self->top, 1));
    gui_printf(self->place, _("Drive: %d of %d"), self->position, self->top);
    time_side(self);
}

bool lcdqa_contrast_panel_handle_key(LcdqaContrastPanel *self, unsigned keyval)
{
    int steps = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left) +
                COARSE_STEPS * ((keyval == GDK_KEY_Up) - (keyval == GDK_KEY_Down));
    if (steps != 0)
        want(self, self->wanted + steps, NOT_COMPARING);
    return steps != 0;
}

int lcdqa_contrast_panel_take_move(LcdqaContrastPanel *self)
{
    int steps = self->wanted - self->position;
    self->position = self->wanted;
    self->lowest = MIN(self->lowest, self->position);
    self->highest = MAX(self->highest, self->position);
    return steps;
}

bool lcdqa_contrast_panel_compare(LcdqaContrastPanel *self)
{
    bool seen_below = self->lowest < self->wanted || self->wanted == 0;
    bool seen_above = self->highest > self->wanted || self->wanted == self->top;
    if (seen_below && seen_above)
        return false;
    self->compared = self->wanted;
    want(self, self->compared - COARSE_STEPS, SHOWING_LESS);
    time_side(self);
    return true;
}

bool lcdqa_contrast_panel_is_comparing(LcdqaContrastPanel *self)
{
    return self->comparison == SHOWING_LESS || self->comparison == SHOWING_MORE;
}

bool lcdqa_contrast_panel_has_moved(LcdqaContrastPanel *self)
{
    return self->lowest < self->highest;
}

const char *lcdqa_contrast_panel_advice(LcdqaContrastPanel *self)
{
    static const char *const ADVICE[] = {
        [SHOWING_LESS] = N_("Watch the module: this is less drive."),
        [SHOWING_MORE] = N_("Watch the module: this is more drive."),
        [COMPARED] = N_("If either side looked better, move the drive that way."),
    };
    return self->comparison == NOT_COMPARING ? NULL : _(ADVICE[self->comparison]);
}

static void draw_sample(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    LcdqaContrastPanel *self = data;
    Sight sight = {.contrast = GTK_WIDGET(area) == self->best ? 1 : 0.55,
                   .overdriven = GTK_WIDGET(area) == self->too_much,
                   .light = 1};
    sight.dots = pattern_dots("checker", self->glass.size);
    Spot middle = {self->glass.size.width / 2, self->glass.size.height / 2};
    GlassFrame frame = glass_magnify(&self->glass, width, height, middle, SAMPLE_DOTS);
    glass_draw(cr, &self->glass, &frame, &sight);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&LCDQA_CONTRAST_PANEL(object)->timer, g_source_remove);
    G_OBJECT_CLASS(lcdqa_contrast_panel_parent_class)->dispose(object);
}

static void lcdqa_contrast_panel_class_init(LcdqaContrastPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("changed", LCDQA_TYPE_CONTRAST_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_type_ensure(LCDQA_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget,
                                                GUI_RESOURCE("operator/prompt/contrast_panel.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaContrastPanel, too_little);
    gtk_widget_class_bind_template_child(widget, LcdqaContrastPanel, best);
    gtk_widget_class_bind_template_child(widget, LcdqaContrastPanel, too_much);
    gtk_widget_class_bind_template_child(widget, LcdqaContrastPanel, gauge);
    gtk_widget_class_bind_template_child(widget, LcdqaContrastPanel, place);
}

static void lcdqa_contrast_panel_init(LcdqaContrastPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkWidget *samples[] = {self->too_little, self->best, self->too_much};
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
        gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(samples[i]), draw_sample, self, NULL);
}
