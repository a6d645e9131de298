#include "ui/gtk/widgets/steps.h"

#include "station/run/plain_words.h"
#include "ui/gtk/widgets/mark.h"

#define MARGIN 0.14 /* of a bar, beyond a limit */

typedef struct {
    GtkBox *box;
    LcdqaMark *mark;
} StepRow;

/* Places on a bar, from 0 to 1. */
typedef struct {
    double min, max, value;
} Bar;

struct _LcdqaSteps {
    AdwBin parent;
    GtkBox *list;
    GtkAdjustment *scroll;
    GArray *rows;          /* Row */
    int followed, trouble; /* steps, or -1 */
    guint scroller;
};

G_DEFINE_FINAL_TYPE(LcdqaSteps, lcdqa_steps, ADW_TYPE_BIN)

/* A side with no limit reaches to the end of the bar. */
static Bar lay_out_bar(double min, double max, double value)
{
    double only = isfinite(min) ? min : max, reach = only != 0 ? fabs(only) : 1;
    double from = isfinite(min) ? min : max - reach, to = isfinite(max) ? max : min + reach;
    Bar bar = {isfinite(min) ? MARGIN : 0, isfinite(max) ? 1 - MARGIN : 1, 0};
    double share = (value - from) / (to > from ? to - from : reach);
    bar.value = CLAMP(bar.min + share * (bar.max - bar.min), 0, 1);
    return bar;
}

static void draw_bar(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const Bar *bar = data;
    GdkRGBA ink;
    gtk_style_context_get_color(gtk_widget_get_style_context(GTK_WIDGET(area)), &ink);
    double radius = height / 2.0, length = width - height;

    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.25);
    cairo_rectangle(cr, 0, height * 0.4, width, height * 0.2);
    cairo_fill(cr);
    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.45);
    double left = bar->min > 0 ? radius + bar->min * length : 0;
    double right = bar->max < 1 ? radius + bar->max * length : width;
    cairo_rectangle(cr, left, height * 0.25, right - left, height * 0.5);
    cairo_fill(cr);
    cairo_set_source_rgb(cr, 0.5, 0.5, 0.5);
    if (bar->min > 0)
        cairo_rectangle(cr, left - height * 0.1, 0, height * 0.2, height);
    if (bar->max < 1)
        cairo_rectangle(cr, right - height * 0.1, 0, height * 0.2, height);
    cairo_fill(cr);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_arc(cr, radius + bar->value * length, radius, radius, 0, 2 * G_PI);
    cairo_fill(cr);
}

static const char *outcome_class(Outcome outcome)
{
    return MARK_CLASSES[outcome == OUTCOME_PASS       ? MARK_PASS
                        : outcome == OUTCOME_FAIL     ? MARK_FAIL
                        : outcome == OUTCOME_RECORDED ? MARK_RUNNING
                                                      : MARK_ERROR];
}

static void add_bar(GtkBox *box, const Measurement *measurement, double min, double max)
{
    Reading reading = measurement->reading;
    double value = isfinite(reading.value) ? reading.value
                   : isfinite(reading.low) ? reading.low
                                           : reading.high;
    if (!isfinite(value) || !(isfinite(min) || isfinite(max)))
        return;
    Bar bar = lay_out_bar(min, max, value);
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_bar, g_memdup2(&bar, sizeof bar),
                                   g_free);
    gui_set_class(area, "limit-bar", true);
    gui_set_class(area, outcome_class(measurement->outcome), true);
    gtk_box_append(box, area);
}

static void add_measurement(GtkBox *row, const Measurement *measurement)
{
    /* A count of zero faults, or a fixture's time that passes, is not shown. It says no more about
     * the module than the step's mark does. */
    bool count = measurement->limit->unit == UNIT_NONE && measurement->limit->max == 0;
    bool unseen = measurement->outcome == OUTCOME_NOT_MEASURED && (count || !measurement->required);
    if (unseen || ((count || measurement->of_fixture) && measurement->outcome == OUTCOME_PASS))
        return;
    double min, max;
    const char *origin;
    measurement_bounds(measurement, &min, &max, &origin);

    GtkBox *box = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "measurement");
    g_autofree char *title = plain_title(measurement->limit->name);
    g_autofree char *limit = plain_bounds(min, max, measurement->limit->unit);
    gui_add_label(box, title, "");
    GtkBox *line = gui_add_box(box, GTK_ORIENTATION_HORIZONTAL, "gap");
    GtkLabel *value = gui_add_label(line, plain_value(measurement).text, "value");
    g_object_set(value, "wrap", FALSE, "hexpand", TRUE, NULL);
    if (measurement->outcome == OUTCOME_FAIL)
        gui_set_class(value, MARK_CLASSES[MARK_FAIL], true);
    GtkLabel *bounds = gui_add_label(line, count ? _("none allowed") : limit, "dim-label");
    g_object_set(bounds, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    if (measurement->outcome == OUTCOME_UNRESOLVED)
        gui_add_label(box, _("The instrument cannot resolve it."), "dim-label");
    else if (!count)
        add_bar(box, measurement, min, max);
    if (measurement->marginal)
        gui_printf(gui_add_label(box, "", "value is-error"), _("Marginal: within %s of a limit"),
                   quantity_text(measurement->uncertainty, measurement->limit->unit).text);
}

static gboolean scroll(void *data)
{
    LcdqaSteps *self = data;
    self->scroller = 0;
    graphene_rect_t place;
    if (self->followed >= 0 &&
        gtk_widget_compute_bounds(
            GTK_WIDGET(g_array_index(self->rows, StepRow, self->followed).box),
            GTK_WIDGET(self->list), &place))
        gtk_adjustment_clamp_page(self->scroll, place.origin.y,
                                  place.origin.y + place.size.height * 1.3);
    return G_SOURCE_REMOVE;
}

/* Rows have their positions only after the next frame. */
static void scroll_soon(LcdqaSteps *self)
{
    if (!self->scroller)
        self->scroller = g_idle_add(scroll, self);
}

static void follow(LcdqaSteps *self, int step)
{
    self->followed = step;
    scroll_soon(self);
}

static StepRow add_row(GtkBox *list, const char *name, StatusMark mark)
{
    StepRow row = {gui_add_box(list, GTK_ORIENTATION_VERTICAL, "step"), NULL};
    GtkBox *head = gui_add_box(row.box, GTK_ORIENTATION_HORIZONTAL, "gap");
    row.mark = lcdqa_mark_add(head, mark);
    g_autofree char *title = translation_of(name);
    g_object_set(gui_add_label(head, title, ""), "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END,
                 NULL);
    return row;
}

/* A step whose measurements were all waived does not fail, but it gets no tick either. */
static void end_row(const StepRow *row, Verdict verdict, const GArray *measurements)
{
    bool waived = verdict == VERDICT_PASS && measurements->len > 0;
    for (guint i = 0; verdict != VERDICT_SKIPPED && i < measurements->len; i++) {
        const Measurement *measurement = &g_array_index(measurements, Measurement, i);
        waived &= measurement->outcome == OUTCOME_NOT_MEASURED;
        add_measurement(row->box, measurement);
    }
    lcdqa_mark_set(row->mark, waived ? MARK_SKIPPED : (StatusMark)verdict);
}

GtkBox *steps_add_ended(GtkBox *list, const char *name, Verdict verdict, const GArray *measurements)
{
    StepRow row = add_row(list, name, MARK_PENDING);
    end_row(&row, verdict, measurements);
    return row.box;
}

static StepRow *row_at(LcdqaSteps *self, int step, const char *name)
{
    while (step >= lcdqa_steps_count(self)) {
        StepRow row = add_row(self->list, name, MARK_PENDING);
        g_array_append_val(self->rows, row);
    }
    return &g_array_index(self->rows, StepRow, step);
}

void lcdqa_steps_reset(LcdqaSteps *self, const char *const *names)
{
    gui_empty(self->list);
    g_array_set_size(self->rows, 0);
    self->followed = self->trouble = -1;
    gtk_adjustment_set_value(self->scroll, 0);
    for (int i = 0; names[i]; i++)
        row_at(self, i, names[i]);
}

void lcdqa_steps_start(LcdqaSteps *self, int step, const char *name)
{
    /* A step that has not ended waits to be stored, or has been left for an earlier one. */
    for (int i = 0; i < lcdqa_steps_count(self); i++) {
        StepRow *other = row_at(self, i, NULL);
        if (gtk_widget_has_css_class(GTK_WIDGET(other->box), "current"))
            lcdqa_mark_set(other->mark, i < step ? MARK_WAITING : MARK_PENDING);
        gui_set_class(other->box, "current", false);
    }
    StepRow *row = row_at(self, step, name);
    lcdqa_mark_set(row->mark, MARK_RUNNING);
    gui_set_class(row->box, "current", true);
    follow(self, step);
}

void lcdqa_steps_end(LcdqaSteps *self, int step, const StepResult *result)
{
    StepRow *row = row_at(self, step, result->name);
    gui_set_class(row->box, "current", false);
    end_row(row, result->verdict, result->measurements);
    if (result->verdict != VERDICT_PASS && result->verdict != VERDICT_SKIPPED && self->trouble < 0)
        self->trouble = step;
}

void lcdqa_steps_show_trouble(LcdqaSteps *self)
{
    if (self->trouble >= 0)
        follow(self, self->trouble);
}

int lcdqa_steps_count(LcdqaSteps *self)
{
    return (int)self->rows->len;
}

static void finalize(GObject *object)
{
    LcdqaSteps *self = LCDQA_STEPS(object);
    g_clear_handle_id(&self->scroller, g_source_remove);
    g_array_unref(self->rows);
    G_OBJECT_CLASS(lcdqa_steps_parent_class)->finalize(object);
}

static void lcdqa_steps_class_init(LcdqaStepsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void lcdqa_steps_init(LcdqaSteps *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(StepRow));
    self->followed = self->trouble = -1;
    self->list = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gui_set_class(self->list, "steps", true);
    gui_name(self->list, _("Steps"));
    GtkScrolledWindow *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                               GTK_POLICY_NEVER, "child", self->list, NULL);
    self->scroll = gtk_scrolled_window_get_vadjustment(scroller);
    g_signal_connect_object(self->scroll, "changed", G_CALLBACK(scroll_soon), self,
                            G_CONNECT_SWAPPED);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(scroller));
}
