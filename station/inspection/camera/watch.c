#include "station/inspection/camera/watch.h"

#include "base/image_file.h"
#include "station/inspection/camera/settle.h"

#include <math.h>

/* In seconds. */
#define NO_CHANGE 2.5
#define STALE 0.1
#define FROZEN 2.0
#define RESTLESS 25.0 /* a glass at -20 °C takes several seconds */

static double seconds(int64_t time)
{
    return (double)time / G_USEC_PER_SEC;
}

void watch_clear(Watch *watch)
{
    g_clear_pointer(&watch->picture, image_free);
}

/* A sensor's noise never repeats, so a picture that does is not a new one. */
static bool advance(Watch *watch, GError **error)
{
    int64_t start = g_get_monotonic_time();
    while (run_may_go_on(watch->run, error)) {
        g_autoptr(Image) next = bench_picture(watch->run->bench, &watch->time, error);
        const Image *last = watch->picture;
        if (!next)
            return false;
        if (last && (next->width != last->width || next->height != last->height))
            return fail(error, ERROR_BENCH,
                        "the camera's pictures changed size: set a size in its source");
        double step = last ? picture_distance(next, last) : INFINITY;
        if (step > 0) {
            watch->noise = watch->noise > 0 ? fmin(watch->noise, step) : step;
            watch_clear(watch);
            watch->picture = g_steal_pointer(&next);
            return true;
        }
        if (seconds(watch->time - start) > FROZEN)
            return fail(error, ERROR_BENCH,
                        "the camera's picture is frozen, or all black or white: plug the camera in "
                        "again, check its exposure, and turn its noise reduction off");
    }
    return false;
}

bool watch_fail_late(Watch *watch, GError **error)
{
    bench_set_camera_delay(watch->run->bench, 0);
    return fail(error, ERROR_BENCH,
                "the camera's pictures lag behind the glass: take queues out of its source, or "
                "lower its size or frame rate, so that they arrive within %s",
                quantity_text(LONGEST_DELAY, UNIT_SECOND).text);
}

double watch_delay(const Watch *watch)
{
    double known = bench_camera_delay(watch->run->bench);
    return known > 0 ? known : LONGEST_DELAY;
}

/* Earlier commands may still be on their way through the camera, and their change must not be taken
 * for this one's. So an action's first picture goes by the delay that was last measured. */
static Settling begin(const Watch *watch, const Dots *dots, double written, Settled settled)
{
    static const double TOLERANCES[] = {
        [SETTLED_TO_TELL] = 0.2, [SETTLED_TO_SEE] = 0.075, [SETTLED_TO_MEASURE] = 0.02};
    double tolerance = TOLERANCES[settled];
    if (watch->showing && !dots_equal(dots, &watch->shown)) {
        /* The tail of the last change is no new one. */
        double threshold =
            fmax(TOLERANCES[watch->settled], 0.08) * watch->swing + 0.7 * watch->noise;
        return settling_begin(written, watch->noise, threshold, tolerance);
    }
    return settling_begin(written + watch_delay(watch), watch->noise, -1, tolerance);
}

static bool note_delay(Watch *watch, double at_least, double at_most, GError **error)
{
    if (at_least > LONGEST_DELAY)
        return watch_fail_late(watch, error);
    watch->delay = fmax(watch->delay, at_most);
    bench_set_camera_delay(watch->run->bench, watch->delay);
    return true;
}

static bool report(const Watch *watch, GError **error)
{
    return !watch->each || watch->each(watch->picture, seconds(watch->time), watch->data, error);
}

static bool await(Watch *watch, Settling *settling, double written, GError **error)
{
    g_autoptr(Image) before = image_copy(watch->picture);
    for (bool settled = false; !settled;) {
        bool started = settling_started(settling);
        if (!advance(watch, error) || !report(watch, error))
            return false;
        double now = seconds(watch->time);
        settling->noise = watch->noise;
        settled = settling_add(settling, now, picture_distance(watch->picture, before));
        if (settling->threshold >= 0 && !started && settling_started(settling) &&
            !note_delay(watch, settling->began - written, fmax(now - written, 0.001), error))
            return false;
        settled |= !settling_started(settling) && now - written > NO_CHANGE;
        if (!settled && now - written > RESTLESS)
            return fail(error, ERROR_BENCH,
                        "the camera's picture keeps changing: fix its exposure, shield the "
                        "module from flickering light, and steady the stand");
    }
    watch->swing = settling->moved;
    watch->slowest = fmax(watch->slowest, seconds(watch->time) - settling->began);

    /* A glass that did not answer may have lost its power, and each picture of it takes seconds. */
    return settling_started(settling) || bench_verify(watch->run->bench, error);
}

bool watch_show(Watch *watch, const Dots *dots, Settled settled, GError **error)
{
    Display *display = run_display(watch->run, error);

    /* After slow work, such as a change of drive, the pictures that came meanwhile are skipped. */
    bool stale = !watch->picture || seconds(g_get_monotonic_time() - watch->time) > STALE;
    if (stale)
        watch->time = g_get_monotonic_time();
    if (!display || (stale && !advance(watch, error)) || !report(watch, error) ||
        !display_write(display, dots, error))
        return false;
    double written = seconds(g_get_monotonic_time());
    g_auto(Settling) settling = begin(watch, dots, written, settled);
    settling.began = settling.threshold < 0 ? settling.began : seconds(watch->time);
    watch->showing = true;
    watch->shown = *dots;
    watch->settled = settled;
    return await(watch, &settling, written, error);
}

bool watch_linger(Watch *watch, GError **error)
{
    for (double end = seconds(watch->time) + watch->slowest; seconds(watch->time) < end;)
        if (!advance(watch, error))
            return false;
    return true;
}

bool watch_confirm(Watch *watch, GError **error)
{
    g_autoptr(Image) judged = image_copy(watch->picture);
    double end = seconds(g_get_monotonic_time()) + LONGEST_DELAY;
    while (seconds(watch->time) < end) {
        if (!advance(watch, error))
            return false;
        if (picture_distance(watch->picture, judged) > 0.2 * watch->swing + 2 * watch->noise)
            return watch_fail_late(watch, error);
    }
    return true;
}

void watch_keep_refused(const Watch *watch, const GError *error)
{
    const Image *picture = watch->picture;
    if (!picture || !error_is(error, ERROR_BENCH))
        return;
    g_autofree uint8_t *rgb = g_malloc(3 * image_area(picture));
    for (size_t i = 0; i < 3 * image_area(picture); i++)
        rgb[i] = picture->rgb ? picture->rgb[i] : picture->pixels[i / 3];
    GBytes *jpeg = image_encode_rgb(rgb, picture->width, picture->height, IMAGE_JPEG, NULL);
    if (jpeg)
        step_result_attach(watch->run->step, REFUSED_ATTACHMENT, jpeg);
}
