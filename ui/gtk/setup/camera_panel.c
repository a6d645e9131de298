#include "ui/gtk/setup/camera_panel.h"

#include "ui/gtk/widgets/mark.h"

#include <math.h>

struct _LcdqaCameraPanel {
    GtkBox parent;
    GtkWidget *area;
    GtkBox *checks;
    GtkLabel *refusal;
    cairo_surface_t *picture; /* or NULL */
    Aim aim;
    int judged;
};

G_DEFINE_FINAL_TYPE(LcdqaCameraPanel, lcdqa_camera_panel, GTK_TYPE_BOX)

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    LcdqaCameraPanel *self = data;
    cairo_set_source_rgb(cr, 0.1, 0.1, 0.1);
    cairo_paint(cr);
    if (!self->picture)
        return;
    double across = cairo_image_surface_get_width(self->picture);
    double down = cairo_image_surface_get_height(self->picture);
    double scale = MIN(width / across, height / down);
    cairo_translate(cr, (width - across * scale) / 2, (height - down * scale) / 2);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, self->picture, 0, 0);
    cairo_paint(cr);

    const ImagePoint *corners = self->aim.view.corners;
    for (int i = 0; self->judged && i < 4 && isfinite(corners[i].x + corners[i].y); i++)
        cairo_line_to(cr, corners[i].x, corners[i].y);
    cairo_close_path(cr);
    bool good = self->aim.checks[AIM_GRID].state == AIM_GOOD;
    cairo_set_source_rgb(cr, good ? 0.1 : 1, good ? 0.8 : 0.4, 0.2);
    cairo_set_line_width(cr, 2 / scale);
    cairo_stroke(cr);
}

static cairo_surface_t *surface_of(const Image *image)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, image->width, image->height);
    uint32_t *pixels = (void *)cairo_image_surface_get_data(surface);
    for (size_t i = 0; pixels && i < image_area(image); i++)
        pixels[i] = image->pixels[i] * 0x010101U;
    cairo_surface_mark_dirty(surface);
    return surface;
}

static void add_check(GtkBox *list, const AimCheck *check)
{
    static const StatusMark MARKS[] = {
        [AIM_UNKNOWN] = MARK_PENDING, [AIM_GOOD] = MARK_PASS, [AIM_NOT_GOOD] = MARK_FAIL};
    GtkBox *row = gui_add_box(list, GTK_ORIENTATION_HORIZONTAL, "spaced");
    lcdqa_mark_add(row, MARKS[check->state]);
    GtkBox *lines = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "");
    g_autofree char *figure = translation_of(check->text);
    gui_printf(gui_add_label(lines, NULL, "name"),
               check->state == AIM_GOOD       ? _("%s: good")
               : check->state == AIM_NOT_GOOD ? _("%s: not good")
                                              : _("%s: not known yet"),
               _(check->name));
    gtk_label_set_max_width_chars(gui_add_label(lines, figure, "detail"), 30);
}

void lcdqa_camera_panel_show(LcdqaCameraPanel *self, const Aiming *aiming)
{
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    self->picture = aiming->picture ? surface_of(aiming->picture) : NULL;
    gtk_widget_queue_draw(self->area);
    if (aiming->judged == self->judged)
        return;
    self->judged = aiming->judged;
    self->aim = aiming->aim;
    gui_empty(self->checks);
    for (int i = 0; self->judged && i < AIM_ASPECTS; i++)
        add_check(self->checks, &self->aim.checks[i]);
    g_autofree char *why = *self->aim.refusal ? gui_sentence(self->aim.refusal) : NULL;
    gui_show_text(self->refusal, NULL);
    if (why)
        gui_printf(self->refusal, _("An inspection would refuse this picture. %s"), why);
    if (self->judged)
        gui_trace("aim %s", why ? self->aim.refusal : "good");
}

static void finalize(GObject *object)
{
    g_clear_pointer(&LCDQA_CAMERA_PANEL(object)->picture, cairo_surface_destroy);
    G_OBJECT_CLASS(lcdqa_camera_panel_parent_class)->finalize(object);
}

static void lcdqa_camera_panel_class_init(LcdqaCameraPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void lcdqa_camera_panel_init(LcdqaCameraPanel *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gui_set_class(self, "spaced", true);
    GtkBox *row = gui_add_box(self, GTK_ORIENTATION_HORIZONTAL, "roomy");
    self->area = g_object_new(GTK_TYPE_DRAWING_AREA, "hexpand", TRUE, "vexpand", TRUE,
                              "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gui_name(self->area, _("The camera’s picture"));
    gui_set_class(self->area, "chart", true);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
    gtk_box_append(row, self->area);
    self->checks = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "spaced side");
    self->refusal = gui_add_label(self, NULL, "error");
}
