#include "station/inspection/camera/figures.h"

#include "station/inspection/camera/response.h"
#include "station/inspection/camera/survey.h"

#include <math.h>

enum {
    ZONES = 3, /* each way, for the evenness */
    STRIPE = 8,
};

/* Stripes change places, so that half of the dots rise while the others fall. */
typedef struct {
    const Grid *grid;
    Dots after;
    Frame frame;
    GArray *ways[2]; /* ResponsePoint: of the dots that go off, and on */
} Trace;

static void trace_free(Trace *trace)
{
    g_array_unref(trace->ways[0]);
    g_array_unref(trace->ways[1]);
    g_free(trace);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_free)

static bool record(Run *run, const char *name, Reading reading, Outcome outcome, const char *detail,
                   GError **error)
{
    const Limit *limit = part_limit(run->part, name);
    if (!limit)
        return true;
    return run_record(run, (Measurement){limit, reading, outcome, .detail = (char *)detail}, error);
}

static Outcome judge(const Run *run, const char *name, Reading reading)
{
    const Limit *limit = part_limit(run->part, name);
    return limit ? limit_judge(limit, reading) : OUTCOME_RECORDED;
}

static bool follow(const Image *picture, double time, void *data, GError **error)
{
    Trace *trace = data;
    if (!grid_measure(trace->grid, picture, &trace->frame, error))
        return false;

    /* One row is written, and exposed, at nearly one moment; a whole glass is not. */
    DotsSize size = trace->after.size;
    double sums[2] = {0};
    for (int y = size.height / 2 - STRIPE; y < size.height / 2; y++)
        for (int x = 0; x < size.width / 2; x++)
            if (!isnan(trace->frame.grey[y][x]))
                sums[dots_get(&trace->after, x, y)] += trace->frame.grey[y][x];
    for (int on = 0; on < 2; on++)
        g_array_append_vals(trace->ways[on], &(ResponsePoint){time, sums[on]}, 1);
    return true;
}

static bool record_response(Run *run, const char *name, const GArray *way, GError **error)
{
    const ResponsePoint *points = &g_array_index(way, ResponsePoint, 0);
    double start = points[0].level, end = points[way->len - 1].level;
    if (fabs(end - start) < 0.05 * fmax(start, end))
        return record(run, name, reading_exact(NAN, UNIT_SECOND), OUTCOME_NOT_MEASURED,
                      "the dots that are timed hardly change", error);

    Reading reading = response_time(points, way->len);
    Outcome outcome = judge(run, name, reading);
    if (outcome == OUTCOME_RECORDED && isnan(reading.value))
        outcome = OUTCOME_UNRESOLVED;
    const char *detail = outcome != OUTCOME_UNRESOLVED ? NULL
                         : isnan(reading.value)        ? "too quick for the camera's frame rate"
                                                : "too near its limit for the camera's frame rate";
    return record(run, name, reading, outcome, detail, error);
}

static void draw_stripes(DotsSize size, Dots *dots, bool inverse)
{
    *dots = dots_blank(size);
    for (int page = 0; page < dots_pages(size); page++)
        for (int x = 0; x < size.width; x++)
            dots_set_byte(dots, page, x, (x / STRIPE % 2 == inverse) ? 0xff : 0);
}

static bool record_evenness(Run *run, const Survey *survey, Frame *frame, GError **error)
{
    if (!module_of(run)->backlight)
        return record(run, "evenness", reading_exact(NAN, UNIT_PERCENT), OUTCOME_NOT_MEASURED,
                      "no backlight is on", error);
    bool negative = grid_view(survey->grid).negative;
    if (!grid_measure(survey->grid, negative ? survey->on : survey->off, frame, error))
        return false;
    DotsSize size = run->part->setup.display.size;
    double sums[ZONES * ZONES] = {0}, counts[ZONES * ZONES] = {0};
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            int zone = y * ZONES / size.height * ZONES + x * ZONES / size.width;
            sums[zone] += isnan(frame->grey[y][x]) ? 0 : frame->grey[y][x];
            counts[zone] += !isnan(frame->grey[y][x]);
        }
    }
    double least = INFINITY, most = 0;
    for (int zone = 0; zone < ZONES * ZONES; zone++) {
        least = fmin(least, sums[zone] / counts[zone]);
        most = fmax(most, sums[zone] / counts[zone]);
    }
    Reading reading = reading_exact(round(1000 * least / most) / 10, UNIT_PERCENT);
    return record(run, "evenness", reading, judge(run, "evenness", reading),
                  "the camera cannot tell the backlight's unevenness from its own lens's", error);
}

static bool record_contrast(Run *run, const Trace *trace, GError **error)
{
    double ratio = grid_contrast(trace->grid, &trace->frame, &trace->after);
    Reading reading = reading_exact(round(100 * ratio) / 100, UNIT_NONE);
    return record(run, "contrast_ratio", reading, judge(run, "contrast_ratio", reading), NULL,
                  error);
}

bool figures_measure(Run *run, GError **error)
{
    g_auto(Watch) watch = {.run = run};
    const Survey *kept = survey_kept(run);
    g_autoptr(Survey) own = kept ? NULL : survey_begin(&watch, SETTLED_TO_SEE, NULL, error);
    const Survey *survey = own ? own : kept;
    if (!survey)
        return false;

    g_autoptr(Trace) trace = g_new0(Trace, 1);
    trace->grid = survey->grid;
    for (int on = 0; on < 2; on++)
        trace->ways[on] = g_array_new(FALSE, FALSE, sizeof(ResponsePoint));
    Dots before;
    draw_stripes(run->part->setup.display.size, &before, false);
    draw_stripes(run->part->setup.display.size, &trace->after, true);
    if (!watch_show(&watch, &before, SETTLED_TO_SEE, error))
        return false;
    watch.each = follow;
    watch.data = trace;
    return watch_show(&watch, &trace->after, SETTLED_TO_MEASURE, error) &&
           record_contrast(run, trace, error) &&
           record_response(run, "rise_time", trace->ways[1], error) &&
           record_response(run, "fall_time", trace->ways[0], error) &&
           record_evenness(run, survey, &trace->frame, error);
}
