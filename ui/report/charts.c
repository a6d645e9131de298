#include "ui/report/charts.h"

#include "base/dots_file.h"
#include "base/translation.h"
#include "station/analysis/report/attachments.h"
#include "station/analysis/report/profiles.h"
#include "station/inspection/defect.h"
#include "station/run/plain_words.h"
#include "ui/report/axes.h"
#include "ui/report/photo.h"
#include "ui/report/temperature_chart.h"
#include "ui/report/waveform.h"
#include <math.h>

enum {
    MOST_BARS = 10,   /* the rest of a Pareto chart is one bar */
    MOST_POINTS = 150 /* a longer control chart marks only those that stand out */
};

static void draw_disc(const Canvas *canvas, double x, double y, double radius, Tone tone)
{
    canvas_colour(canvas, tone, 1);
    cairo_arc(canvas->cr, x, y, radius, 0, 2 * G_PI);
    cairo_fill(canvas->cr);
}

static void draw_ring(const Canvas *canvas, double x, double y, double radius, Tone tone)
{
    cairo_arc(canvas->cr, x, y, radius, 0, 2 * G_PI);
    canvas_stroke(canvas, tone, 0.9, false);
}

static void draw_nothing(const Canvas *canvas, const char *why, double width, double height)
{
    canvas_label(canvas, why, (Type){8, TONE_MUTED, false}, width / 2, height / 2, 0.5, width);
}

/* Fills a bar from `foot` upward: critical, then major, then minor. */
static void draw_bar(const Canvas *canvas, const Cause *bar, Box foot, double per_module)
{
    const double heights[] = {bar->critical, bar->major, bar->minor};
    static const struct {
        Tone tone;
        double alpha;
    } FILLS[] = {{TONE_INK, 1}, {TONE_BAD, 1}, {TONE_WARNING, 0.55}};
    for (size_t i = 0; i < G_N_ELEMENTS(FILLS); i++) {
        foot.height = heights[i] * per_module;
        foot.y -= foot.height;
        if (foot.height > 0)
            canvas_fill(canvas, foot, FILLS[i].tone, FILLS[i].alpha);
    }
}

static void draw_pareto_legend(const Canvas *canvas, bool any_critical, double x, double y)
{
    const Cause keys[] = {{_("modules, critical"), .critical = 1},
                          {_("modules, major"), .major = 1},
                          {_("modules, minor"), .minor = 1}};
    for (size_t i = !any_critical; i < G_N_ELEMENTS(keys); i++) {
        draw_bar(canvas, &keys[i], (Box){x - 3, y + 3, 6, 0}, 6);
        x = axes_draw_key(canvas, keys[i].name, x, y);
    }
    draw_disc(canvas, x, y, 1.8, TONE_DATA);
    axes_draw_key(canvas, _("cumulative share"), x, y);
}

static void draw_pareto(const Canvas *canvas, const GArray *causes, double width, double height)
{
    Cause bars[MOST_BARS] = {0};
    int count = (int)MIN(causes->len, MOST_BARS), total = 0, critical = 0;
    for (guint i = 0; i < causes->len; i++) {
        const Cause *cause = &g_array_index(causes, Cause, i);
        Cause *bar = &bars[MIN(i, MOST_BARS - 1)];
        *bar = (Cause){bar->name ? _("all others") : cause->name, bar->critical + cause->critical,
                       bar->major + cause->major, bar->minor + cause->minor};
        total += cause_modules(cause);
        critical += cause->critical;
    }
    if (total == 0) {
        draw_nothing(canvas, _("No defects"), width, height);
        return;
    }

    Scale x = {0, count, 26, width - 30}, y = {0, total, height - 34, 14};
    axes_draw(canvas, x, UNIT_NONE, INFINITY, y, UNIT_NONE, 1);
    for (int percent = 0; percent <= 100; percent += 25)
        canvas_label(canvas, quantity_text(percent, UNIT_PERCENT).text, SMALL_TYPE, x.to + 4,
                     scale_at(y, total * percent / 100.0), 0, 0);
    double slot = scale_at(x, 1) - x.from, thick = fmin(0.66 * slot, 48), sums[MOST_BARS];
    for (int i = 0; i < count; i++) {
        int modules = cause_modules(&bars[i]);
        double middle = scale_at(x, i + 0.5), top = scale_at(y, modules);
        draw_bar(canvas, &bars[i], (Box){middle - thick / 2, y.from, thick, 0},
                 y.from - scale_at(y, 1));
        canvas_label(canvas, number_text(modules).text, (Type){7.5, TONE_INK, true},
                     middle - thick / 4, top - 6, 0.5, 0);
        g_autofree char *title = plain_title(bars[i].name);
        canvas_caption(canvas, title, (Type){7, TONE_INK, false}, middle, y.from + 3, slot - 2);
        sums[i] = modules + (i ? sums[i - 1] : 0);
        draw_disc(canvas, middle, scale_at(y, sums[i]), 1.8, TONE_DATA);
    }
    for (int i = 0; i < count; i++)
        cairo_line_to(canvas->cr, scale_at(x, i + 0.5), scale_at(y, sums[i]));
    canvas_stroke(canvas, TONE_DATA, 1, false);
    draw_pareto_legend(canvas, critical > 0, x.from + 3, height - 6);
}

static void draw_upright(const Canvas *canvas, Scale x, Scale y, double value, const char *name,
                         double anchor, Tone tone)
{
    if (!isfinite(value))
        return;
    canvas_line(canvas, scale_at(x, value), y.from, scale_at(x, value), y.to - 2, tone,
                tone != TONE_BAD);
    canvas_label(canvas, name, (Type){SMALL_TYPE.size, tone, false}, scale_at(x, value), y.to - 6,
                 anchor, 0);
}

static void draw_histogram(const Canvas *canvas, const Series *series, double width, double height)
{
    const Histogram *bins = &series->histogram;
    double min = series->limit->min, max = series->limit->max;
    Scale x = {histogram_edge(bins, -1), histogram_edge(bins, bins->bins + 1), 24, width - 16};
    Scale y = {0, bins->tallest * 1.08, height - 14, 14};
    axes_draw(canvas, x, series->unit, 0, y, UNIT_NONE, 1);
    for (int i = 0; i < bins->bins; i++) {
        double low = histogram_edge(bins, i), high = histogram_edge(bins, i + 1);
        double top = scale_at(y, bins->counts[i]);
        if (bins->counts[i] == 0)
            continue;
        top = fmin(top, y.from - 1.2); /* one module in a thousand must still show */
        canvas_fill(canvas,
                    (Box){scale_at(x, low) + 0.3, top, scale_at(x, high) - scale_at(x, low) - 0.6,
                          y.from - top},
                    high <= min || low > max ? TONE_BAD : TONE_DATA, 0.85);
    }
    double mean = series->summary.mean;
    bool crowded = fabs(scale_at(x, mean) - scale_at(x, min)) < 14 ||
                   fabs(scale_at(x, mean) - scale_at(x, max)) < 14;
    draw_upright(canvas, x, y, mean, crowded ? "" : _("mean"), 0.5, TONE_INK);
    draw_upright(canvas, x, y, min, _("min"), 1, TONE_BAD);
    draw_upright(canvas, x, y, max, _("max"), 0, TONE_BAD);
}

static Scale control_scale(const Series *series, double width)
{
    return (Scale){0.5, series->values->len + 0.5, 36, width - 22};
}

guint chart_control_point(const Series *series, double x, double width)
{
    Scale scale = control_scale(series, width);
    double count = series->values->len;
    return (guint)CLAMP(floor((x - scale.from) / (scale.to - scale.from) * count), 0, count - 1);
}

static void draw_control(const Canvas *canvas, const Series *series, double width, double height)
{
    const ControlLimits *limits = &series->control;
    const double *values = (const double *)series->values->data;
    guint count = series->values->len;
    double low = fmin(series->summary.min, limits->low);
    double high = fmax(series->summary.max, limits->high);
    double margin = fmax((high - low) * 0.08, fabs(high) * 1e-3);
    margin = margin > 0 ? margin : 1;
    Scale x = control_scale(series, width);
    Scale y = {low - margin, high + margin, height - 14, 8};
    axes_draw(canvas, x, UNIT_NONE, 1, y, series->unit, 0);

    for (guint i = 0; i < count; i++)
        cairo_line_to(canvas->cr, scale_at(x, i + 1), scale_at(y, values[i]));
    canvas_stroke(canvas, TONE_DATA, count > MOST_POINTS ? 0.25 : 0.6, false);

    const double levels[] = {limits->low, limits->centre, limits->high};
    const char *const names[] = {_("LCL"), _("mean"), _("UCL")};
    bool crowded = scale_at(y, limits->centre) - scale_at(y, limits->high) < SMALL_TYPE.size;
    for (int i = 0; i < 3; i++) {
        Tone tone = i == 1 ? TONE_INK : TONE_WARNING;
        if (!isfinite(levels[i]))
            continue;
        canvas_line(canvas, x.from, scale_at(y, levels[i]), x.to, scale_at(y, levels[i]), tone,
                    true);
        if (!crowded || i == 1)
            canvas_label(canvas, names[i], (Type){SMALL_TYPE.size, tone, false}, x.to + 3,
                         scale_at(y, levels[i]), 0, 0);
    }
    for (guint i = 0; i < count; i++) {
        if (g_array_index(series->failed, bool, i))
            draw_disc(canvas, scale_at(x, i + 1), scale_at(y, values[i]), 1.8, TONE_BAD);
        else if (control_is_beyond(limits, values[i]))
            draw_ring(canvas, scale_at(x, i + 1), scale_at(y, values[i]), 1.6, TONE_WARNING);
        else if (count <= MOST_POINTS)
            draw_disc(canvas, scale_at(x, i + 1), scale_at(y, values[i]), 1, TONE_DATA);
    }
}

/* Widens a scale by a little, and also one that has a single value. */
static Scale padded(Scale scale)
{
    double margin = fmax((scale.high - scale.low) * 0.06, fabs(scale.high) * 1e-3);
    margin = margin > 0 ? margin : 1;
    return (Scale){scale.low - margin, scale.high + margin, scale.from, scale.to};
}

static void draw_curve(const Canvas *canvas, const Curve *curve, Scale x, Scale y, bool crowded)
{
    const CurvePoint *end = curve->points + curve->count;
    for (const CurvePoint *it = curve->points; it < end; it++) {
        if (isfinite(it->y.value))
            cairo_line_to(canvas->cr, scale_at(x, it->x), scale_at(y, it->y.value));
        else
            cairo_new_sub_path(canvas->cr);
    }
    canvas_stroke(canvas, TONE_DATA, crowded ? 0.25 : 0.6, false);
    for (const CurvePoint *it = curve->points; it < end; it++) {
        if (!isfinite(it->y.value))
            continue;
        if (it->outcome == OUTCOME_FAIL)
            draw_disc(canvas, scale_at(x, it->x), scale_at(y, it->y.value), 1.8, TONE_BAD);
        else if (!crowded && it->outcome == OUTCOME_PASS)
            draw_disc(canvas, scale_at(x, it->x), scale_at(y, it->y.value), 1.1, TONE_DATA);
        else if (!crowded)
            draw_ring(canvas, scale_at(x, it->x), scale_at(y, it->y.value), 1.3, TONE_MUTED);
    }
}

static void draw_curves(const Canvas *canvas, const CurveFamily *family, double width,
                        double height)
{
    const double bounds[] = {family->limit->min, family->limit->max};
    Scale x = {NAN, NAN, 44, width - 22};
    Scale y = {fmin(bounds[0], bounds[1]), fmax(bounds[0], bounds[1]), height - 28, 8};
    guint points = 0;
    for (guint i = 0; i < family->curves->len; i++) {
        const Curve *curve = family->curves->pdata[i];
        for (const CurvePoint *it = curve->points; it < curve->points + curve->count;
             it++, points++) {
            x = (Scale){fmin(x.low, it->x), fmax(x.high, it->x), x.from, x.to};
            y = (Scale){fmin(y.low, it->y.value), fmax(y.high, it->y.value), y.from, y.to};
        }
    }
    if (!isfinite(y.high - y.low) || !isfinite(x.high - x.low)) {
        draw_nothing(canvas, _("No values"), width, height);
        return;
    }
    x = padded(x);
    y = padded(y);
    const Curve *first = family->curves->pdata[0];
    axes_draw(canvas, x, first->x_unit, 0, y, first->y_unit, 0);
    for (int i = 0; i < 2; i++) {
        if (!isfinite(bounds[i]))
            continue;
        canvas_line(canvas, x.from, scale_at(y, bounds[i]), x.to, scale_at(y, bounds[i]), TONE_BAD,
                    false);
        canvas_label(canvas, i ? _("max") : _("min"), (Type){SMALL_TYPE.size, TONE_BAD, false},
                     x.to + 3, scale_at(y, bounds[i]), 0, 0);
    }
    for (guint i = 0; i < family->curves->len; i++)
        draw_curve(canvas, family->curves->pdata[i], x, y, points > 4 * MOST_POINTS);

    double key = x.from + 3, level = height - 6;
    draw_disc(canvas, key, level, 1.1, TONE_DATA);
    key = axes_draw_key(canvas, _("passed"), key, level);
    draw_disc(canvas, key, level, 1.8, TONE_BAD);
    key = axes_draw_key(canvas, _("failed"), key, level);
    draw_ring(canvas, key, level, 1.3, TONE_MUTED);
    axes_draw_key(canvas, _("not judged"), key, level);
    canvas_label(canvas, first->axis, SMALL_TYPE, x.to, level, 1, 0);
}

static void draw_dots(const Canvas *canvas, GBytes *png, double width, double height)
{
    Dots dots;
    if (!dots_decode(png, &dots, NULL)) {
        draw_nothing(canvas, _("This picture cannot be drawn here"), width, height);
        return;
    }
    double zoom = fmin(width / dots.size.width, (height - 4) / dots.size.height);
    canvas_fill(canvas, (Box){0, 2, zoom * dots.size.width, zoom * dots.size.height}, TONE_SHADE,
                1);
    for (int y = 0; y < dots.size.height; y++)
        for (int x = 0; x < dots.size.width; x++)
            if (dots_get(&dots, x, y))
                cairo_rectangle(canvas->cr, x * zoom, 2 + y * zoom, zoom, zoom);
    canvas_colour(canvas, TONE_INK, 1);
    cairo_fill(canvas->cr);
}

/* `box` gives the mark's centre and size. A mark is never drawn too small to see. */
static void draw_mark(const Canvas *canvas, MarkKind kind, Box box)
{
    double least = fmax(box.width, box.height) > 20 ? 1 : 3.5;
    double width = fmax(box.width, least), height = fmax(box.height, least);
    if (kind == MARK_DOTS)
        canvas_fill(canvas, (Box){box.x - width / 2, box.y - height / 2, width, height}, TONE_BAD,
                    0.8);
    else
        draw_ring(canvas, box.x, box.y, CLAMP(box.width / 2, kind == MARK_BLEMISH ? 2.6 : 1.3, 14),
                  kind == MARK_BLEMISH ? TONE_WARNING : TONE_MUTED);
}

static void draw_map(const Canvas *canvas, const GlassMap *map, double width, double height)
{
    const GlassRecord *glass = &map->glass;
    double zoom = fmin((width - 60) / glass->viewing_width, (height - 36) / glass->viewing_height);
    Box view = {(width - zoom * glass->viewing_width) / 2, 6, zoom * glass->viewing_width,
                zoom * glass->viewing_height};
    Box dots = {view.x + (view.width - zoom * glass->active_width) / 2,
                view.y + (view.height - zoom * glass->active_height) / 2,
                zoom * glass->active_width, zoom * glass->active_height};
    canvas_fill(canvas, dots, TONE_SHADE, 1);
    for (int i = 1, sections = sections_of(glass->dots).count; i < sections; i++) {
        double edge = dots.x + i * dots.width / sections;
        canvas_line(canvas, edge, dots.y, edge, dots.y + dots.height, TONE_RULE, true);
    }
    cairo_rectangle(canvas->cr, view.x, view.y, view.width, view.height);
    canvas_stroke(canvas, TONE_MUTED, 0.8, false);

    Unit unit = map->in_mm ? UNIT_MILLIMETRE : UNIT_NONE;
    Scale x = {0, glass->viewing_width, view.x, view.x + view.width};
    Scale y = {0, glass->viewing_height, view.y, view.y + view.height};
    Ticks across = ticks_of(x, 32, 1), down = ticks_of(y, 26, 1);
    for (int i = 0; i < across.count; i++)
        canvas_label(canvas, quantity_text(across.values[i], unit).text, SMALL_TYPE,
                     scale_at(x, across.values[i]), y.to + 7, 0.5, 0);
    for (int i = 0; i < down.count; i++)
        canvas_label(canvas, quantity_text(down.values[i], unit).text, SMALL_TYPE, x.from - 4,
                     scale_at(y, down.values[i]), 1, 0);

    EACH(Mark, mark, map->marks)
    draw_mark(
        canvas, mark->kind,
        (Box){scale_at(x, mark->x), scale_at(y, mark->y), zoom * mark->width, zoom * mark->height});

    const char *const keys[] = {_("wrong dot, row or column"), _("blemish that breaks a rule"),
                                _("harmless blemish")};
    double key = view.x + 3;
    for (MarkKind kind = MARK_DOTS; kind <= MARK_HARMLESS; kind++) {
        draw_mark(canvas, kind, (Box){key, y.to + 22, 0, 0});
        key = axes_draw_key(canvas, keys[kind], key, y.to + 22);
    }
}

/* The range of the values and of the limits, with a margin. */
static Scale profile_scale(const Profile *profile, double from, double to)
{
    double low = NAN, high = NAN;
    EACH(ProfilePoint, point, profile->points)
    {
        const Series *series = point->series;
        low = fmin(low, fmin(series->summary.min, series->limit->min));
        high = fmax(high, fmax(series->summary.max, series->limit->max));
    }
    EACH(ProfileValue, it, profile->values)
    {
        low = fmin(low, it->value);
        high = fmax(high, it->value);
    }
    double margin = fmax((high - low) * 0.08, fabs(high) * 1e-3);
    margin = margin > 0 ? margin : 1e-3;
    return (Scale){low - margin, high + margin, from, to};
}

/* A line for each module, and a bar for each limit at each point. */
static void draw_profile(const Canvas *canvas, const Profile *profile, double width, double height)
{
    const ProfilePoint *points = (const ProfilePoint *)(void *)profile->points->data;
    guint count = profile->points->len;
    double rim = fmax(points[count - 1].x - points[0].x, 1) / (count - 1) / 2;
    Scale x = {points[0].x - rim, points[count - 1].x + rim, 44, width - 10};
    Scale y = profile_scale(profile, height - 22, 6);
    axes_draw(canvas, x, UNIT_NONE, INFINITY, y, profile->unit, 0);
    for (const ProfilePoint *point = points; point < points + count; point++) {
        double place = scale_at(x, point->x);
        g_autofree char *label = point->stage
                                     ? plain_title(point->stage)
                                     : g_strdup(quantity_text(point->x, UNIT_CELSIUS).text);
        canvas_caption(canvas, label, SMALL_TYPE, place, y.from + 3, (x.to - x.from) / count - 2);
        const double bounds[] = {point->series->limit->min, point->series->limit->max};
        for (size_t i = 0; i < G_N_ELEMENTS(bounds); i++)
            if (isfinite(bounds[i]))
                canvas_line(canvas, place - 12, scale_at(y, bounds[i]), place + 12,
                            scale_at(y, bounds[i]), TONE_BAD, false);
    }
    for (guint first = 0; first < profile->values->len; first += count) {
        const ProfileValue *values = &g_array_index(profile->values, ProfileValue, first);
        for (guint i = 0; i < count; i++)
            if (isfinite(values[i].value))
                cairo_line_to(canvas->cr, scale_at(x, points[i].x), scale_at(y, values[i].value));
        canvas_stroke(canvas, TONE_DATA, 0.6, false);
        for (guint i = 0; i < count; i++)
            if (isfinite(values[i].value))
                draw_disc(canvas, scale_at(x, points[i].x), scale_at(y, values[i].value),
                          values[i].failed ? 2.2 : 1.6, values[i].failed ? TONE_BAD : TONE_DATA);
    }
}

void chart_draw(ChartKind kind, const void *data, cairo_t *cr, double width, double height,
                const Palette *palette)
{
    g_auto(Canvas) canvas = canvas_begin(cr, palette);
    if (kind == CHART_PARETO)
        draw_pareto(&canvas, data, width, height);
    else if (kind == CHART_WAVEFORM)
        waveform_draw(cr, palette, data, width, height);
    else if (kind == CHART_PHOTO)
        photo_draw(cr, (GBytes *)data, width, height);
    else if (kind == CHART_PROFILE)
        draw_profile(&canvas, data, width, height);
    else if (kind == CHART_TEMPERATURES)
        temperature_chart_draw(&canvas, data, width, height);
    else if (kind == CHART_CURVES)
        draw_curves(&canvas, data, width, height);
    else if (kind == CHART_DOTS)
        draw_dots(&canvas, (GBytes *)data, width, height);
    else if (kind == CHART_MAP)
        draw_map(&canvas, data, width, height);
    else if (((const Series *)data)->values->len == 0)
        draw_nothing(&canvas, _("No values"), width, height);
    else if (kind == CHART_HISTOGRAM)
        draw_histogram(&canvas, data, width, height);
    else
        draw_control(&canvas, data, width, height);
}
