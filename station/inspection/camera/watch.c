#include "station/inspection/camera/watch.h"

#include "base/image_file.h"
#include "station/inspection/camera/settle.h"

#include <math.h>

/* In seconds. */
#define NO_CHANGE 2.5
#define STALE 0.05
#define FROZEN 2.0
#define RESTLESS 25.0   /* a glass at -20 °C takes several seconds */
#define MOST_CREDIT 0.3 /* of settling that was not seen in any picture */

#define READABLE_SHARE 0.82 /* of a change */

static double seconds(int64_t time)
{
    return (double)time / G_USEC_PER_SEC;
}

void watch_clear(Watch *watch)
{
    g_clear_pointer(&watch->picture, image_free);
}

/* Gets the next picture. A sensor's noise never repeats, so a picture that equals the last is not a
 * new one. */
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

static Settling begin(const Watch *watch, Settled settled)
{
    static const double TOLERANCES[] = {
        [SETTLED_TO_TELL] = 0.2, [SETTLED_TO_SEE] = 0.075, [SETTLED_TO_MEASURE] = 0.02};
    double tolerance = TOLERANCES[settled], now = seconds(watch->time);
    if (watch->changes) {
        /* The end of the previous change must not count as a new change. */
        double threshold =
            fmax(TOLERANCES[watch->settled], 0.08) * watch->swing + 0.7 * watch->noise;
        return settling_begin(now, watch->noise, threshold, tolerance);
    }
    /* Earlier commands may still be on their way through the camera, and their change must not be
     * taken for this one's. So this goes by the delay that was last measured. */
    double arrived = fmax(seconds(watch->written_at) + watch_delay(watch), now - MOST_CREDIT);
    double changed = seconds(module_of(watch->run)->changed_at) + watch_delay(watch);
    Settling settling = settling_begin(fmax(arrived, changed), watch->noise, -1, tolerance);
    settling.lead_time = settling.began - arrived;
    settling.lead_moved = watch->expected_swing;
    return settling;
}

/* Until all earlier changes have arrived, the latest picture becomes the one to measure from. A
 * change of the light could otherwise hide that the dots are still moving. */
static void follow_earlier_changes(const Watch *watch, Settling *settling, const Image *first,
                                   Image **before)
{
    double distance = picture_distance(watch->picture, first);
    settling->lead_moved = fmax(settling->lead_moved, distance - watch->noise);
    g_clear_pointer(before, image_free);
    *before = image_copy(watch->picture);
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

static void note_pace(GlassPace *pace, GlassPace latest)
{
    if (pace->changes++ == 0 || latest.old_pictures < pace->old_pictures) {
        pace->old_pictures = latest.old_pictures;
        pace->old_seconds = latest.old_seconds;
    }
    pace->readable = fmax(pace->readable, latest.readable);
}

bool watch_await(Watch *watch, Settled how_far, GError **error)
{
    g_autoptr(Image) first = image_copy(watch->picture);
    g_autoptr(Image) before = image_copy(first);
    g_auto(Settling) settling = begin(watch, how_far);
    const double start = seconds(watch->time), written = seconds(watch->written_at);
    const double asked = fmax(written, start);
    GlassPace pace = {0};
    watch->settled = how_far;
    watch->expected_swing = 0;
    for (bool settled = false; !settled;) {
        bool started = settling_started(&settling);
        if (!advance(watch, error) || !report(watch, error))
            return false;
        double now = seconds(watch->time);
        settling.noise = watch->noise;
        if (!watch->changes && now <= settling.began)
            follow_earlier_changes(watch, &settling, first, &before);
        settled = settling_add(&settling, now, picture_distance(watch->picture, before));
        if (!settling_started(&settling))
            pace = (GlassPace){.old_pictures = pace.old_pictures + 1, .old_seconds = now - start};
        else if (watch->changes && !started &&
                 !note_delay(watch, settling.began - written, fmax(now - written, 0.001), error))
            return false;
        settled |= !settling_started(&settling) && now - asked > NO_CHANGE;
        if (!settled && now - asked > RESTLESS)
            return fail(error, ERROR_BENCH,
                        "the camera's picture keeps changing: fix its exposure, shield the "
                        "module from flickering light, and steady the stand");
    }
    watch->swing = settling.moved + settling.lead_moved;
    watch->slowest = fmax(watch->slowest, seconds(watch->time) - settling.began);

    /* A glass that did not change may have lost its power. That is checked at once, because each
     * picture of it would take seconds. */
    if (!settling_started(&settling))
        return bench_verify(watch->run->bench, error);
    pace.readable = settling_time_of(&settling, READABLE_SHARE) - written;
    if (watch->changes)
        note_pace(&watch->pace, pace);
    return true;
}

static bool finish_last_change(Watch *watch, GError **error)
{
    return !watch->unfinished || watch_linger(watch, error);
}

static bool write_dots(Watch *watch, const Dots *dots, GError **error)
{
    Display *display = run_display(watch->run, error);
    if (!display || !display_write(display, dots, error))
        return false;
    watch->written_at = g_get_monotonic_time();
    watch->showing = true;
    watch->shown = *dots;
    return true;
}

bool watch_write(Watch *watch, const Dots *dots, GError **error)
{
    const Display *display = run_display(watch->run, error);
    if (!display || !finish_last_change(watch, error))
        return false;
    int64_t since = 0;
    const Dots *there = display_picture(display, &since);
    bool written = there && dots_equal(there, dots);
    watch->changes = !written && watch->showing && !dots_equal(dots, &watch->shown);

    /* The change is measured from the last picture before it. After slow work, such as a change of
     * drive, the pictures that came meanwhile are skipped. */
    int64_t earliest = written ? since : g_get_monotonic_time() - (int64_t)(STALE * G_USEC_PER_SEC);
    if (!watch->picture || watch->time < earliest) {
        watch->time = written ? since : earliest;
        if (!advance(watch, error))
            return false;
    }
    if (!report(watch, error))
        return false;
    if (!written)
        return write_dots(watch, dots, error);
    watch->written_at = since;
    watch->showing = true;
    watch->shown = *dots;
    return true;
}

bool watch_show(Watch *watch, const Dots *dots, Settled settled, GError **error)
{
    return watch_write(watch, dots, error) && watch_await(watch, settled, error);
}

/* The next pattern is written as soon as the pictures that are already on their way will include a
 * readable one. The last of those is taken. */
bool watch_show_quickly(Watch *watch, const Dots *const *patterns, int count, PictureTaker *take,
                        void *data, GError **error)
{
    const GlassPace *pace = &watch->pace;
    g_autofree int *due = g_new0(int, (size_t)count + 1); /* the number of each one's picture */
    int written = 0, timed = 0, taken = 0;
    for (int picture = 0; taken < count; picture++) {
        if (picture > 0 && !advance(watch, error))
            return false;
        if (timed < written &&
            seconds(watch->time - watch->written_at) + pace->old_seconds >= pace->readable)
            due[timed++] = picture + pace->old_pictures;
        if (timed == written && written < count && !write_dots(watch, patterns[written++], error))
            return false;
        if (taken < timed && due[taken] <= picture && !take(taken++, watch->picture, data, error))
            return false;
    }
    watch->unfinished |= count > 0;
    return true;
}

bool watch_linger(Watch *watch, GError **error)
{
    for (double end = seconds(watch->time) + watch->slowest; seconds(watch->time) < end;)
        if (!advance(watch, error))
            return false;
    watch->unfinished = false;
    return true;
}

bool watch_confirm(Watch *watch, GError **error)
{
    if (!finish_last_change(watch, error))
        return false;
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
