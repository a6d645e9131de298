#include "ui/gtk/widgets/mark.h"

const char *const MARK_CLASSES[] = {"is-pass",    "is-fail",    "is-error",
                                    "is-stopped", "is-skipped", "is-pending",
                                    "is-running", "is-waiting", "is-scan"};

static const char *const NAMES[] = {N_("Passed"),  N_("Failed"),  N_("Error"),
                                    N_("Stopped"), N_("Skipped"), N_("Not yet run"),
                                    N_("Running"), N_("Waiting"), N_("Scan")};

struct _LcdqaMark {
    GtkWidget parent;
    StatusMark mark;
};

G_DEFINE_FINAL_TYPE(LcdqaMark, lcdqa_mark, GTK_TYPE_WIDGET)

/* Shapes are drawn on a square of 100, and are strokes with round ends. */
static void line(cairo_t *cr, double x1, double y1, double x2, double y2)
{
    cairo_move_to(cr, x1, y1);
    cairo_line_to(cr, x2, y2);
}

static void draw_body(cairo_t *cr, StatusMark mark)
{
    if (mark == MARK_FAIL) {
        for (int corner = 1; corner < 16; corner += 2)
            cairo_line_to(cr, 50 + 47 * cos(corner * G_PI / 8), 50 + 47 * sin(corner * G_PI / 8));
    } else if (mark == MARK_ERROR) {
        line(cr, 50, 10, 94, 88);
        cairo_line_to(cr, 6, 88);
    } else if (mark == MARK_STOPPED) {
        cairo_rectangle(cr, 14, 14, 72, 72);
    } else {
        cairo_arc(cr, 50, 50, 44, 0, 2 * G_PI);
    }
    cairo_close_path(cr);
    if (mark != MARK_PENDING && mark != MARK_SKIPPED)
        cairo_fill_preserve(cr);
    cairo_stroke(cr);
}

static void draw_sign(cairo_t *cr, StatusMark mark)
{
    if (mark == MARK_PASS) {
        line(cr, 27, 52, 43, 68);
        cairo_line_to(cr, 73, 35);
    } else if (mark == MARK_FAIL) {
        line(cr, 32, 32, 68, 68);
        line(cr, 68, 32, 32, 68);
    } else if (mark == MARK_ERROR) {
        line(cr, 50, 36, 50, 58);
        line(cr, 50, 76, 50, 76);
    } else if (mark == MARK_RUNNING) {
        line(cr, 42, 30, 62, 50);
        cairo_line_to(cr, 42, 70);
    } else if (mark == MARK_WAITING) {
        line(cr, 50, 24, 50, 52);
        cairo_line_to(cr, 67, 63);
    } else if (mark != MARK_PENDING) {
        line(cr, 32, 50, 68, 50);
    }
    cairo_set_operator(cr, mark == MARK_SKIPPED ? CAIRO_OPERATOR_OVER : CAIRO_OPERATOR_CLEAR);
    cairo_set_line_width(cr, 12);
    cairo_stroke(cr);
}

static void draw_barcode(cairo_t *cr)
{
    static const int WIDTHS[] = {6, 5, 12, 5, 4, 9, 4, 4, 14, 7, 4, 4, 9, 7, 6};
    for (int i = 0, x = 0; i < (int)G_N_ELEMENTS(WIDTHS); x += WIDTHS[i++])
        if (i % 2 == 0)
            cairo_rectangle(cr, x, 16, WIDTHS[i], 68);
    cairo_fill(cr);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    float size = (float)MIN(gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    if (size <= 0)
        return;
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, size, size));
    GdkRGBA colour;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    cairo_scale(cr, size / 100, size / 100);
    cairo_set_line_width(cr, 10);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_push_group(cr);
    StatusMark mark = LCDQA_MARK(widget)->mark;
    if (mark == MARK_SCAN) {
        draw_barcode(cr);
    } else {
        draw_body(cr, mark);
        draw_sign(cr, mark);
    }
    cairo_pattern_t *shape = cairo_pop_group(cr);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_mask(cr, shape);
    cairo_pattern_destroy(shape);
    cairo_destroy(cr);
}

void lcdqa_mark_set(LcdqaMark *self, StatusMark mark)
{
    gui_set_class(self, MARK_CLASSES[self->mark], false);
    gui_set_class(self, MARK_CLASSES[mark], true);
    gui_name(self, _(NAMES[mark]));
    self->mark = mark;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

LcdqaMark *lcdqa_mark_add(GtkBox *box, StatusMark mark)
{
    LcdqaMark *self = g_object_new(LCDQA_TYPE_MARK, "valign", GTK_ALIGN_CENTER, NULL);
    lcdqa_mark_set(self, mark);
    gtk_box_append(box, GTK_WIDGET(self));
    return self;
}

static void lcdqa_mark_class_init(LcdqaMarkClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "statemark");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void lcdqa_mark_init(G_GNUC_UNUSED LcdqaMark *self)
{
}
