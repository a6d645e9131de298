#include "ui/gtk/lots/chart.h"

#include "ui/report/waveform.h"

#define UNITS_PER_EM 9.5

typedef struct {
    ChartKind kind;
    const void *data;
    const Excerpt *excerpt; /* in place of the other two */
} Subject;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const Subject *subject = data;
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(area)));
    double scale = pango_units_to_double(pango_font_description_get_size(font)) / UNITS_PER_EM;
    const Palette *palette = adw_style_manager_get_dark(adw_style_manager_get_default())
                                 ? &PALETTE_DARK
                                 : &PALETTE_LIGHT;
    cairo_scale(cr, scale, scale);
    if (subject->excerpt)
        waveform_draw_unscaled(cr, palette, subject->excerpt, width / scale, height / scale);
    else
        chart_draw(subject->kind, subject->data, cr, width / scale, height / scale, palette);
}

static GtkWidget *area_new(Subject subject, const char *name, bool tall)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "hexpand", TRUE, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw,
                                   g_memdup2(&subject, sizeof subject), g_free);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    gui_set_class(area, "chart", true);
    gui_set_class(area, "tall", tall);
    gui_name(area, name);
    return area;
}

GtkWidget *chart_new(ChartKind kind, const void *data, const char *name)
{
    return area_new((Subject){kind, data, NULL}, name,
                    kind == CHART_PHOTO || kind == CHART_MAP || kind == CHART_PARETO);
}

GtkWidget *chart_new_waveform(const Excerpt *excerpt)
{
    g_autofree char *caption = waveform_caption(excerpt);
    return area_new((Subject){.excerpt = excerpt}, caption, true);
}
