#include "station/inspection/camera/figures.h"

#include "fixtures/bench/camera.h"
#include "station/inspection/camera/light.h"
#include "station/inspection/camera/record.h"
#include "station/inspection/camera/response.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/image/backlight.h"

#include <math.h>

#define USUAL_GAMMA 2.2

static const char *const TIME_NAMES[] = {"fall_time", "rise_time"};

/* When each change is made, as a share of the time between two pictures. Each one that falls
 * elsewhere between them narrows the span. */
static const double PHASES[] = {0, 0.5, 0.25, 0.75, 0.125, 0.625};

/* The greys of one picture. */
typedef struct {
    double time;
    double changing[2]; /* of the dots that go off, and on */
    double still;       /* of stripes that stay, in the same rows: they show the light's flicker */
} Sample;

/* The stripes of the left half change places, so that some dots rise while the others fall. */
typedef struct {
    const Grid *grid;
    Dots after;
    Frame frame;
    GArray *samples;
    double period;      /* of the pictures */
    int changes;        /* that were made */
    Reading times[2];   /* as TIME_NAMES */
    bool hardly_change; /* too little to time */
} Trace;

static void trace_free(Trace *trace)
{
    g_array_unref(trace->samples);
    g_free(trace);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_free)

static int exchanged_columns(DotsSize size)
{
    return MAX(size.width / (4 * STRIPE), 1) * 2 * STRIPE;
}

static bool follow(const Image *picture, double time, void *data, GError **error)
{
    Trace *trace = data;
    if (!grid_measure(trace->grid, picture, &trace->frame, error))
        return false;

    /* One page is written, and exposed, at nearly one moment; a whole glass is not. */
    DotsSize size = trace->after.size;
    int top = (size.height / 16 - 1) * 8;
    double sums[3] = {0}, counts[3] = {0};
    for (int y = top; y < top + 8; y++) {
        for (int x = 0; x < size.width; x++) {
            if (isnan(trace->frame.grey[y][x]) || !stripe_is_clear(x))
                continue;
            int kind = x < exchanged_columns(size) ? dots_get(&trace->after, x, y) : 2;
            sums[kind] += trace->frame.grey[y][x];
            counts[kind]++;
        }
    }
    Sample sample = {time,
                     {sums[0] / counts[0], sums[1] / counts[1]},
                     counts[2] > 0 ? fmax(sums[2] / counts[2], 1) : 1};
    g_array_append_val(trace->samples, sample);
    return true;
}

static Reading time_one_way(Trace *trace, bool on, double gamma)
{
    guint count = trace->samples->len;
    g_autofree ResponsePoint *points = g_new0(ResponsePoint, count + 1);
    for (guint i = 0; i < count; i++) {
        const Sample *sample = &g_array_index(trace->samples, Sample, i);
        points[i] = (ResponsePoint){sample->time, pow(sample->changing[on] / sample->still, gamma)};
    }
    double start = points[0].level, end = points[count - 1].level;
    trace->hardly_change |= !(fabs(end - start) >= 0.05 * fmax(start, end));
    trace->period = (points[count - 1].time - points[0].time) / MAX(count - 1, 1);
    return response_time(points, count);
}

/* If the camera's gamma is not stated, the span covers a linear camera and a usual one. */
static Reading time_change(Trace *trace, bool on, double gamma)
{
    Reading time = time_one_way(trace, on, fmax(gamma, 1));
    if (gamma == 0) {
        Reading other = time_one_way(trace, on, USUAL_GAMMA);
        time.low = fmin(time.low, other.low);
        time.high = fmax(time.high, other.high);
    }
    return time;
}

static bool change_and_time(Watch *watch, Trace *trace, GError **error)
{
    DotsSize size = watch->shown.size;
    trace->after = stripes_pattern(size, trace->changes % 2 ? 0 : exchanged_columns(size));
    g_array_set_size(trace->samples, 0);
    if ((trace->changes > 0 &&
         !run_sleep(watch->run, PHASES[trace->changes] * trace->period, error)) ||
        !watch_show(watch, &trace->after, SETTLED_TO_MEASURE, error))
        return false;
    double gamma = bench_camera_calibration(watch->run->bench)->gamma;
    for (int on = 0; on < 2; on++) {
        Reading time = time_change(trace, on, gamma);
        trace->times[on] =
            trace->changes > 0 ? response_combine(trace->times[on], trace->changes, time) : time;
    }
    trace->changes++;
    return true;
}

static bool is_near_limit(const Run *run, const Trace *trace, bool on)
{
    return figure_judge(run, TIME_NAMES[on], trace->times[on]) == OUTCOME_UNRESOLVED &&
           !isnan(part_limit(run->part, TIME_NAMES[on])->max);
}

/* A time that is still unresolved is noted. If it is probably too long, the module cannot pass. */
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
        made.required = made.reading.value > limit->max;
        step_result_note(run->step,
                         "%s is from %s to %s after %d changes, and may be over its limit of %s. "
                         "A camera with a higher frame rate is needed to decide.",
                         name, quantity_text(made.reading.low, UNIT_SECOND).text,
                         quantity_text(made.reading.high, UNIT_SECOND).text, trace->changes,
                         quantity_text(limit->max, UNIT_SECOND).text);
    }
    return run_record(run, made, error);
}

static bool time_responses(Watch *watch, Trace *trace, GError **error)
{
    Run *run = watch->run;
    Dots before = stripes_pattern(run->part->setup.display.size, 0);
    if (!watch_show(watch, &before, SETTLED_TO_SEE, error))
        return false;
    watch->each = follow;
    watch->data = trace;
    do {
        if (!change_and_time(watch, trace, error))
            return false;
    } while (trace->changes < (int)G_N_ELEMENTS(PHASES) && !trace->hardly_change &&
             (is_near_limit(run, trace, false) || is_near_limit(run, trace, true)));
    watch->each = NULL;
    return true;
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
    trace->samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    if (!time_responses(&watch, trace, error))
        return false;
    double ratio = grid_contrast(trace->grid, &trace->frame, &trace->after);
    return figure_record(run, "contrast_ratio", reading_exact(round(100 * ratio) / 100, UNIT_NONE),
                         NULL, error) &&
           record_time(run, trace, true, error) && record_time(run, trace, false, error) &&
           light_measure(&watch, survey->grid, error);
}

bool figures_include(const char *name)
{
    return g_str_equal(name, "contrast_ratio") || g_str_equal(name, TIME_NAMES[0]) ||
           g_str_equal(name, TIME_NAMES[1]) || light_is_figure(name);
}
