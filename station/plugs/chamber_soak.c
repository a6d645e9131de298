/* Waiting for a temperature, and counting the time that is measured at it. */
#include "station/plugs/chamber_private.h"
#include "station/run/failures.h"

#include <math.h>

/* In °C. */
static const double STEADY_WITHIN = 0.5;

/* In seconds of the procedure, which a simulated bench shortens. */
static const double POLL = 1, STEADY_FOR = 120, LONGEST_RAMP = 2 * 3600;

/* In seconds of the wall clock. The least sleeps keep a shortened soak from being all polling. */
static const double LEAST_RAMP_SLEEP = 0.003, LEAST_SOAK_SLEEP = 0.05, LONGEST_UNSEEN = 30;

enum {
    FEWEST_RAMP_POLLS = 20, /* however short the ramp has been made */
    MOST_NOTED_BREAKS = 20,
};

/* The state of a ramp toward a temperature. */
typedef struct {
    double began;
    int polls;
    /* A reading to which all later readings have stayed close, and its time. */
    double steady_at, steady_since;
} Ramp;

static Ramp ramp_start(const ChamberSession *session)
{
    return (Ramp){.began = chamber_now(session), .steady_at = NAN};
}

static bool ramp_is_over(Ramp *ramp, const ChamberSession *session)
{
    double celsius = session->temperature;
    if (chamber_within(celsius, session->set_point, CHAMBER_TOLERANCE) &&
        chamber_within(celsius, ramp->steady_at, STEADY_WITHIN))
        return chamber_now(session) - ramp->steady_since >= STEADY_FOR;
    ramp->steady_at = celsius;
    ramp->steady_since = chamber_now(session);
    return false;
}

static bool ramp_wait(Ramp *ramp, ChamberSession *session, GError **error)
{
    if (++ramp->polls < FEWEST_RAMP_POLLS || chamber_now(session) - ramp->began < LONGEST_RAMP)
        return run_sleep(session->run, fmax(POLL / chamber_time_scale(session), LEAST_RAMP_SLEEP),
                         error);
    session->run->gave_up = true;
    return fail(error, ERROR_BENCH,
                "after %.0f h the module is at %s, and not steady at %s: check that the chamber is "
                "running, its door is shut and the thermometer's probe is at the module",
                LONGEST_RAMP / 3600, chamber_degrees(session->temperature).text,
                chamber_degrees(session->set_point).text);
}

/* A module that has left its socket is not being soaked, and the firmware notices that only while
 * it is powered. */
static bool check_socket(ChamberSession *session, GError **error)
{
    return !session->module ||
           (chamber_load_is_powered(session) ? bench_verify
                                             : bench_check_socket)(session->run->bench, error);
}

/* Reads the temperature, logs it if that is due, and checks it against the part's range. */
static bool watch(ChamberSession *session, const char *phase, GError **error)
{
    if (!check_socket(session, error) || !chamber_observe(session, error))
        return false;
    if (chamber_now(session) - session->logged >= CHAMBER_LOG_EVERY) {
        session->logged = chamber_now(session);
        if (!chamber_log(session, phase, error))
            return false;
    }
    return chamber_check_module(session, chamber_load_is_powered(session), error);
}

static bool settle(ChamberSession *session, GError **error)
{
    for (Ramp ramp = ramp_start(session); watch(session, "ramp", error);) {
        chamber_report(session, (TemperatureReading){.phase = CHAMBER_RAMP});
        if (ramp_is_over(&ramp, session))
            return chamber_log(session, "soak", error);
        if (!ramp_wait(&ramp, session, error))
            break;
    }
    return false;
}

/* Counts the time between readings that are at temperature. It returns when there is enough, or
 * when a reading is not at temperature. */
static bool hold(ChamberSession *session, double seconds, int breaks, GError **error)
{
    const RunListener *listener = &session->run->request->listener;
    double *soaked = &session->progress.soaked, scale = chamber_time_scale(session);
    if (listener->waiting && *soaked < seconds)
        listener->waiting((seconds - *soaked) / scale, listener->data);

    for (double seen = chamber_now(session); *soaked < seconds;) {
        double interval = fmin(fmax(POLL / scale, LEAST_SOAK_SLEEP), (seconds - *soaked) / scale);
        if (!run_sleep(session->run, interval, error) || !watch(session, "soak", error))
            return false;
        double span = chamber_now(session) - seen;
        bool unseen = span / scale > LONGEST_UNSEEN;
        if (unseen ||
            !chamber_within(session->temperature, session->set_point, CHAMBER_TOLERANCE)) {
            if (breaks < MOST_NOTED_BREAKS)
                step_result_note(
                    session->run->step,
                    unseen ? N_("the soak paused after %s: the module was not monitored for %s")
                           : N_("the soak paused after %s: the module was at %s"),
                    duration_text(*soaked).text,
                    unseen ? duration_text(span).text : chamber_degrees(session->temperature).text);
            return chamber_log(session, "ramp", error);
        }
        chamber_report(session, (TemperatureReading){.phase = CHAMBER_SOAK});
        *soaked = fmin(*soaked + span, seconds);
        seen += span;
    }
    return chamber_log(session, "soak", error);
}

static bool soak(ChamberSession *session, double seconds, GError **error)
{
    int breaks = 0;
    do {
        if (!settle(session, error) || !hold(session, seconds, breaks++, error))
            return false;
    } while (session->progress.soaked < seconds);
    return true;
}

bool chamber_session_soak(ChamberSession *session, double celsius, double seconds, GError **error)
{
    int index = session->soaks++;
    if (index < session->progress.soak)
        return true;
    if (index > session->progress.soak)
        session->progress = (SoakProgress){index, 0};

    /* Nothing is measured on a tray, so it need not go back to a soak that is complete. */
    if (session->tray && seconds > 0 && session->progress.soaked >= seconds)
        return true;

    /* Without a thermometer that works, the chamber is not moved at all. */
    if (!chamber_read_thermometer(session, error) || !chamber_session_set(session, celsius, error))
        return false;
    if (session->run->stopped)
        return true;

    /* All of this is waiting, which counts only against a step's own time-out. */
    int64_t left = session->run->deadline - g_get_monotonic_time();
    if (!session->run->waits_are_timed)
        session->run->deadline = NO_DEADLINE;
    bool done = soak(session, seconds, error);
    if (!session->run->waits_are_timed)
        session->run->deadline = g_get_monotonic_time() + left;
    return done;
}

bool chamber_session_check(ChamberSession *session, GError **error)
{
    if (isnan(session->set_point))
        return fail(error, ERROR_INPUT, "the chamber has not been set: call chamber.soak() first");
    if (!chamber_observe(session, error) || !chamber_log(session, "check", error))
        return false;
    if (!chamber_within(session->temperature, session->set_point, CHAMBER_TOLERANCE)) {
        session->run->gave_up = true;
        return failures_withdraw_step(session->run, error) &&
               fail(error, ERROR_BENCH,
                    "the module has drifted to %s from %s: keep the chamber's door shut",
                    chamber_degrees(session->temperature).text,
                    chamber_degrees(session->set_point).text);
    }
    step_result_note(session->run->step, N_("the module is at %s"),
                     chamber_degrees(session->temperature).text);
    return true;
}

bool chamber_await_room(ChamberSession *session, GError **error)
{
    for (Ramp ramp = ramp_start(session); chamber_observe(session, error);) {
        bool arrived = chamber_within(session->temperature, ROOM_CELSIUS, ROOM_TOLERANCE);
        if (arrived || session->run->stopped ||
            chamber_now(session) - session->logged >= CHAMBER_LOG_EVERY) {
            session->logged = chamber_now(session);
            chamber_log(session, "return", NULL);
        }
        if (arrived || session->run->stopped)
            return arrived || fail_stopped(error);
        chamber_report(session, (TemperatureReading){.phase = CHAMBER_RETURN});
        if (!ramp_wait(&ramp, session, error))
            break;
    }
    return false;
}
