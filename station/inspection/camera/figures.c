#include "station/inspection/camera/figures.h"

#include "fixtures/bench/camera.h"
#include "station/inspection/camera/light.h"
#include "station/inspection/camera/record.h"
#include "station/inspection/camera/response.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/image/backlight.h"

#include <math.h>

#define USUAL_GAMMA 2.2

enum {
    LEAST_TIMED = 32, /* dots of each kind */
    CLEARANCE = 3,    /* dots from an edge of a pattern, beyond which it casts no shadow or blur */
};

static const char *const TIME_NAMES[] = {"fall_time", "rise_time"};

/* When each change is made, as a share of the time between two pictures. Each one that falls
 * elsewhere between them narrows the span. */
static const double PHASES[] = {0, 0.5, 0.25, 0.75, 0.125, 0.625};

/* What a dot does in the change that is timed. Those that stay show the light's flicker. */
typedef enum {
    GOES_OFF,
    COMES_ON,
    STAYS,
    DOT_ROLES,
} DotRole;

/* The mean greys of one picture. */
typedef struct {
    double time;
    double greys[DOT_ROLES];
} Sample;

/* The glass changes to stripes, so that some dots rise while others fall. */
typedef struct {
    const Grid *grid;
    double swing; /* the survey's */
    Dots timed[DOT_ROLES];
    Frame frame;
    GArray *samples;
    double period;      /* of the pictures */
    double room;        /* the share of the light that is the room's */
    int changes;        /* that were timed */
    Reading times[2];   /* as TIME_NAMES */
    double slowest[2];  /* what their best estimates would be in the least favourable light */
    bool hardly_change; /* too little to time */
} Trace;

static void trace_free(Trace *trace)
{
    g_array_unref(trace->samples);
    g_free(trace);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_free)

/* Plain stripes; or if `shown` is those, the same with the stripes of the left half exchanged. */
static Dots stripes_after(const Dots *shown)
{
    Dots plain = stripes_pattern(shown->size, 0);
    int exchanged = MAX(shown->size.width / (4 * STRIPE), 1) * 2 * STRIPE;
    return dots_equal(shown, &plain) ? stripes_pattern(shown->size, exchanged) : plain;
}

static bool is_clear(const Dots *dots, int x, int y)
{
    for (int down = y - CLEARANCE; down <= y + CLEARANCE; down++)
        for (int across = x - CLEARANCE; across <= x + CLEARANCE; across++)
            if (dots_inside(dots->size, across, down) &&
                dots_get(dots, across, down) != dots_get(dots, x, y))
                return false;
    return true;
}

/* Sorts the dots for the change from `before` to stripes. False if there are too few of a kind. */
static bool choose_dots(Trace *trace, const Dots *before)
{
    DotsSize size = before->size;
    Dots after = stripes_after(before);
    int counts[DOT_ROLES] = {0};
    for (DotRole role = 0; role < DOT_ROLES; role++)
        trace->timed[role] = dots_blank(size);

    /* One page is written, and exposed, at nearly one moment; a whole glass is not. */
    int top = (size.height / 16 - 1) * 8;
    for (int y = top; y < top + 8; y++) {
        for (int x = 0; x < size.width; x++) {
            bool on = dots_get(&after, x, y);
            DotRole role = on == dots_get(before, x, y) ? STAYS : on ? COMES_ON : GOES_OFF;
            if (!stripe_is_clear(x) || !is_clear(before, x, y) || isnan(trace->frame.grey[y][x]))
                continue;
            dots_set(&trace->timed[role], x, y, true);
            counts[role]++;
        }
    }
    return MIN(MIN(counts[GOES_OFF], counts[COMES_ON]), counts[STAYS]) >= LEAST_TIMED;
}

/* NAN if there is no such dot. */
static double mean_grey(const Frame *frame, const Dots *dots)
{
    double sum = 0, count = 0;
    for (int y = 0; y < dots->size.height; y++) {
        for (int x = 0; x < dots->size.width; x++) {
            if (dots_get(dots, x, y)) {
                sum += frame->grey[y][x];
                count++;
            }
        }
    }
    return sum / count;
}

static bool follow(const Image *picture, double time, void *data, GError **error)
{
    Trace *trace = data;
    if (!grid_measure(trace->grid, picture, &trace->frame, error))
        return false;
    Sample sample = {.time = time};
    for (DotRole role = 0; role < DOT_ROLES; role++)
        sample.greys[role] = mean_grey(&trace->frame, &trace->timed[role]);
    g_array_append_val(trace->samples, sample);
    return true;
}

/* Takes a dot's transmission to be its grey to the power of `exponent`. */
static Reading time_by_curve(Trace *trace, bool on, double exponent)
{
    guint count = trace->samples->len;
    g_autofree ResponsePoint *points = g_new0(ResponsePoint, count + 1);
    double first = 0, last = 0;
    for (guint i = 0; i < count; i++) {
        const Sample *sample = &g_array_index(trace->samples, Sample, i);
        last = sample->greys[on ? COMES_ON : GOES_OFF] / fmax(sample->greys[STAYS], 1);
        first = i == 0 ? last : first;
        points[i] = (ResponsePoint){sample->time, pow(last, exponent)};
    }
    trace->hardly_change |= !(fabs(last - first) >= 0.03 * fmax(first, last));
    trace->period = (points[count - 1].time - points[0].time) / MAX(count - 1, 1);
    return response_time(points, count);
}

/* Room light may pass the dots twice, and the camera's gamma may not be stated. So the exponent is
 * known only to lie in a range, and the span covers both ends of that. */
static void time_change(Trace *trace, bool on, double gamma)
{
    const double least = fmax(gamma, 1) / (1 + trace->room), most = gamma > 0 ? gamma : USUAL_GAMMA;
    Reading one = time_by_curve(trace, on, least), other = time_by_curve(trace, on, most);
    Reading time = {time_by_curve(trace, on, sqrt(least * most)).value, fmin(one.low, other.low),
                    fmax(one.high, other.high), UNIT_SECOND};
    int earlier = trace->changes;
    trace->times[on] = earlier > 0 ? response_combine(trace->times[on], earlier, time) : time;
    double slowest = fmax(one.value, other.value);
    if (!isnan(slowest))
        trace->slowest[on] = earlier > 0 && trace->slowest[on] > 0
                                 ? (earlier * trace->slowest[on] + slowest) / (earlier + 1)
                                 : slowest;
}

static void time_both_ways(const Run *run, Trace *trace)
{
    double gamma = bench_camera_calibration(run->bench)->gamma;
    time_change(trace, false, gamma);
    time_change(trace, true, gamma);
    trace->changes++;
}

/* Brings the glass nearly to rest on a pattern from which a change can be timed. The one that it
 * shows will do if it has large areas that are on and off, as "right_half" has. */
static bool come_to_rest(Watch *watch, Trace *trace, GError **error)
{
    const Display *display = run_display(watch->run, error);
    if (!display)
        return false;
    int64_t since = 0;
    const Dots *there = display_picture(display, &since);
    Dots dots = stripes_pattern(watch->run->part->setup.display.size, 0);
    if (there && choose_dots(trace, there)) {
        dots = *there;
        watch->expected_swing = trace->swing;
    }
    return watch_show(watch, &dots, SETTLED_TO_TELL, error);
}

/* Changes the glass to stripes, and keeps the greys of each picture on the way. */
static bool follow_change(Watch *watch, Trace *trace, GError **error)
{
    Dots after = stripes_after(&watch->shown);
    if (!grid_measure(trace->grid, watch->picture, &trace->frame, error))
        return false;
    choose_dots(trace, &watch->shown);
    g_array_set_size(trace->samples, 0);
    if (trace->changes > 0 && !run_sleep(watch->run, PHASES[trace->changes] * trace->period, error))
        return false;
    watch->each = follow;
    watch->data = trace;
    bool followed = watch_show(watch, &after, SETTLED_TO_MEASURE, error);
    watch->each = NULL;
    return followed;
}

static bool is_near_limit(const Run *run, const Trace *trace, bool on)
{
    return figure_judge(run, TIME_NAMES[on], trace->times[on]) == OUTCOME_UNRESOLVED &&
           !isnan(part_limit(run->part, TIME_NAMES[on])->max);
}

static void note_near_limit(Run *run, const Trace *trace, bool on, bool may_be_over)
{
    const char *name = TIME_NAMES[on];
    ShortText low = quantity_text(trace->times[on].low, UNIT_SECOND);
    ShortText high = quantity_text(trace->times[on].high, UNIT_SECOND);
    ShortText most = quantity_text(part_limit(run->part, name)->max, UNIT_SECOND);
    if (may_be_over)
        step_result_note(run->step,
                         "%s is from %s to %s after %d changes, and may be over its limit of %s. "
                         "Shade the glass or use a faster camera, or have QA decide.",
                         name, low.text, high.text, trace->changes, most.text);
    else
        step_result_note(run->step,
                         "%s is from %s to %s after %d changes, which is near its limit of %s. "
                         "Every estimate of it is within the limit, so it does not stop a pass.",
                         name, low.text, high.text, trace->changes, most.text);
}

/* A time that is still unresolved is noted. If its best estimate may be over the limit, the module
 * cannot pass. */
static bool record_time(Run *run, const Trace *trace, bool on, GError **error)
{
    const char *name = TIME_NAMES[on];
    const Limit *limit = part_limit(run->part, name);
    if (!limit || trace->hardly_change)
        return figure_not_measured(run, name, "the dots that are timed hardly change", error);
    Measurement made = {limit, trace->times[on],
                        .outcome = figure_judge(run, name, trace->times[on])};
    if (made.outcome == OUTCOME_RECORDED && isnan(made.reading.value))
        made.outcome = OUTCOME_UNRESOLVED;
    if (made.outcome == OUTCOME_UNRESOLVED)
        made.detail = isnan(made.reading.value) ? "too quick for the camera's frame rate"
                                                : "too near its limit for the camera's frame rate";
    if (is_near_limit(run, trace, on)) {
        made.required = trace->slowest[on] > limit->max;
        note_near_limit(run, trace, on, made.required);
    }
    return run_record(run, made, error);
}

static bool needs_repeating(const Run *run, const Trace *trace)
{
    return trace->changes < (int)G_N_ELEMENTS(PHASES) && !trace->hardly_change &&
           (is_near_limit(run, trace, false) || is_near_limit(run, trace, true));
}

static bool repeat_while_near_limit(Watch *watch, Trace *trace, GError **error)
{
    if (needs_repeating(watch->run, trace) && !come_to_rest(watch, trace, error))
        return false;
    while (needs_repeating(watch->run, trace)) {
        if (!follow_change(watch, trace, error))
            return false;
        time_both_ways(watch->run, trace);
    }
    return true;
}

bool figures_measure(Run *run, GError **error)
{
    g_auto(Watch) watch = {.run = run};
    g_autoptr(Survey) own = NULL;
    g_autoptr(Trace) trace = g_new0(Trace, 1);
    trace->samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    const Survey *survey = survey_need(&watch, &own, error);
    if (!survey)
        return false;
    trace->grid = survey->grid;
    trace->swing = survey->swing;
    if (!come_to_rest(&watch, trace, error) || !follow_change(&watch, trace, error))
        return false;
    double ratio = grid_contrast(trace->grid, &trace->frame, &watch.shown);
    if (!figure_record(run, "contrast_ratio", reading_exact(round(100 * ratio) / 100, UNIT_NONE),
                       NULL, error) ||
        !light_measure(&watch, trace->grid, &trace->room, error))
        return false;
    time_both_ways(run, trace);
    return repeat_while_near_limit(&watch, trace, error) && record_time(run, trace, true, error) &&
           record_time(run, trace, false, error);
}

bool figures_include(const char *name)
{
    return g_str_equal(name, "contrast_ratio") || g_str_equal(name, TIME_NAMES[0]) ||
           g_str_equal(name, TIME_NAMES[1]) || light_is_figure(name);
}
