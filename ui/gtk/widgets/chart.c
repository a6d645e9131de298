#include "ui/gtk/widgets/chart.h"

#include "ui/gtk/widgets/shell.h"
#include "ui/report/waveform.h"

#define UNITS_PER_EM 9.5

typedef struct {
    ChartKind kind;
    const void *data;
    const Excerpt *excerpt; /* in place of the other two */
} Subject;

/* How many pixels one unit of a chart takes. */
static double scale_of(GtkWidget *area)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(area));
    return pango_units_to_double(pango_font_description_get_size(font)) / UNITS_PER_EM;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const Subject *subject = data;
    double scale = scale_of(GTK_WIDGET(area));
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

/* The module and the value of the point nearest to `x`. */
static char *describe_point(GtkWidget *area, const Series *series, double x)
{
    double scale = scale_of(area);
    guint point = chart_control_point(series, x / scale, gtk_widget_get_width(area) / scale);
    ShortText value = quantity_text(g_array_index(series->values, double, point), series->unit);
    return g_strdup_printf("%s: %s", (const char *)series->serials->pdata[point], value.text);
}

static gboolean point_hovered(GtkWidget *area, int x, G_GNUC_UNUSED int y,
                              G_GNUC_UNUSED gboolean by_key, GtkTooltip *tooltip,
                              const Series *series)
{
    g_autofree char *text = describe_point(area, series, x);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

/* A touch screen has no tooltips, so a touch shows the same text in a toast. */
static void point_touched(GtkEventController *gesture, G_GNUC_UNUSED int presses, double x,
                          G_GNUC_UNUSED double y, const Series *series)
{
    GtkWidget *area = gtk_event_controller_get_widget(gesture);
    g_autofree char *text = describe_point(area, series, x);
    shell_toast(area, text);
}

GtkWidget *chart_new(ChartKind kind, const void *data, const char *name)
{
    GtkWidget *area = area_new((Subject){kind, data, NULL}, name,
                               kind == CHART_PHOTO || kind == CHART_MAP || kind == CHART_PARETO ||
                                   kind == CHART_CURVES);
    if (kind == CHART_CONTROL) {
        GtkGesture *click = gtk_gesture_click_new();
        g_signal_connect(click, "released", G_CALLBACK(point_touched), (void *)data);
        gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(click));
        g_signal_connect(area, "query-tooltip", G_CALLBACK(point_hovered), (void *)data);
        gtk_widget_set_has_tooltip(area, TRUE);
    }
    return area;
}

GtkWidget *chart_new_waveform(const Excerpt *excerpt)
{
    g_autofree char *caption = waveform_caption(excerpt);
    return area_new((Subject){.excerpt = excerpt}, caption, true);
}
