#include "station/session/aiming.h"

/* Time for slow glass to change, and for a webcam's pictures to arrive. */
static const double SETTLE_SECONDS = 1.2;

void aiming_clear(Aiming *aiming)
{
    g_clear_pointer(&aiming->picture, image_free);
    g_clear_pointer(&aiming->settled[0], image_free);
    g_clear_pointer(&aiming->settled[1], image_free);
    *aiming = (Aiming){0};
}

static bool show_dots(Aiming *aiming, Manual *manual, BenchSession *session, GError **error)
{
    bool shown = manual_show(manual, session, aiming->dots_on ? "all_on" : "all_off", error);
    aiming->shown_at = g_get_monotonic_time();
    return shown;
}

bool aiming_step(Aiming *aiming, Manual *manual, BenchSession *session, GError **error)
{
    if (!bench_has_camera(session->bench)) {
        manual_apply(manual, session, &(ManualSetting){0}, NULL);
        return fail(error, ERROR_INPUT, "this bench has no camera: add one to its instruments");
    }
    if (!aiming->shown_at && !show_dots(aiming, manual, session, error))
        return false;
    int64_t time = g_get_monotonic_time();
    g_clear_pointer(&aiming->picture, image_free);
    aiming->picture = bench_picture(session->bench, &time, error);
    if (!aiming->picture)
        return false;
    double wait = MAX(SETTLE_SECONDS, bench_camera_delay(session->bench));
    if ((double)(time - aiming->shown_at) < wait * G_TIME_SPAN_SECOND)
        return true;

    g_clear_pointer(&aiming->settled[aiming->dots_on], image_free);
    aiming->settled[aiming->dots_on] = image_copy(aiming->picture);
    aiming->dots_on = !aiming->dots_on;
    if (!show_dots(aiming, manual, session, error))
        return false;
    if (aiming->settled[0] && aiming->settled[1]) {
        aiming->aim = aim_judge(manual_part(manual), aiming->settled[0], aiming->settled[1]);
        aiming->judged++;
    }
    return true;
}
