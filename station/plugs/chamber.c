#include "station/plugs/chamber.h"

#include "station/plugs/module.h"
#include "station/plugs/shared_chamber.h"
#include "station/run/failures.h"

#include <math.h>

/* In °C. A datasheet tests at its ratings with this tolerance, so they are given it too. */
static const double TOLERANCE = 2, STEADY_WITHIN = 0.5, ROOM_TOLERANCE = 5;

/* In seconds of the procedure, which a simulated bench shortens. */
static const double POLL = 1, LOG_EVERY = 60, STEADY_FOR = 120, LONGEST_RAMP = 2 * 3600;

/* In seconds of the wall clock. The least sleeps keep a shortened soak from being all polling. */
static const double LEAST_RAMP_SLEEP = 0.003, LEAST_SOAK_SLEEP = 0.05, LONGEST_UNSEEN = 30;

#define WAITING_WATCH_PERIOD (500 * G_TIME_SPAN_MILLISECOND)

enum {
    FEWEST_RAMP_POLLS = 20, /* however short the ramp has been made */
    MOST_NOTED_BREAKS = 20,
};

/* Temperatures are in °C, and NAN where they are not known. */
struct ChamberSession {
    Run *run;
    PoweredModule *module;

    double set_point;
    bool told;               /* the chamber has that set point */
    bool away;               /* the module may not be at room temperature */
    double temperature, air; /* the thermometer's latest reading, and the chamber's own */
    double logged;           /* when, on the procedure's clock */
    int soaks;               /* begun in this attempt */
    SoakProgress progress;   /* of this step, with what an earlier attempt or run has done */

    ChamberPlace *place; /* NULL unless other nests share the chamber */
    bool finished;       /* the steps are over */
    bool left_to_others; /* the run was stopped, and they will bring the chamber back */
};

static ShortText degrees(double celsius)
{
    return quantity_text(round(celsius * 10) / 10, UNIT_CELSIUS);
}

static double time_scale(const ChamberSession *session)
{
    return bench_file_time_scale(session->run->request->bench_file);
}

/* The procedure's clock. */
static double now(const ChamberSession *session)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC * time_scale(session);
}

static bool automatic(const ChamberSession *session)
{
    return bench_file_chamber(session->run->request->bench_file) != NULL;
}

static bool within(double celsius, double target, double tolerance)
{
    return decimal_round(fabs(celsius - target)) <= tolerance;
}

static bool check_range(const Part *part, const char *what, double celsius, bool operating,
                        double tolerance, GError **error)
{
    double min = operating ? part->operating.min : part->storage.min;
    double max = operating ? part->operating.max : part->storage.max;
    if (celsius < min - tolerance || celsius > max + tolerance)
        return fail(error, ERROR_RATING, "%s %s is outside the part's %s range of %s", what,
                    quantity_text(celsius, UNIT_CELSIUS).text, operating ? "operating" : "storage",
                    bounds_text(min, max, UNIT_CELSIUS).text);
    return true;
}

static bool check_module(ChamberSession *session, bool operating, GError **error)
{
    return check_range(session->run->part, "the module's temperature of", session->temperature,
                       operating, TOLERANCE, error);
}

static bool read_thermometer(ChamberSession *session, GError **error)
{
    double celsius = NAN;
    if (!bench_measure(session->run->bench, PROBE_TEMPERATURE, &celsius, error))
        return false;
    session->temperature = celsius;
    return true;
}

bool chamber_session_read(ChamberSession *session, double *celsius, GError **error)
{
    bool done = read_thermometer(session, error);
    *celsius = session->temperature;
    return done;
}

/* Reads the module's temperature, and that of the chamber's air if it can tell. */
static bool observe(ChamberSession *session, GError **error)
{
    return read_thermometer(session, error) &&
           (!automatic(session) || bench_read_chamber(session->run->bench, &session->air, error));
}

static bool log_reading(ChamberSession *session, const char *phase, GError **error)
{
    TemperatureRecord record = {
        .step = g_str_equal(phase, "return") ? -1 : (int)session->run->result->steps->len - 1,
        .phase = phase,
        .set_point = session->set_point,
        .chamber = session->air,
        .module = session->temperature,
        .progress = session->progress,
    };
    return db_add_temperature(session->run->request->db, &session->run->result->uuid, &record,
                              error);
}

static double hottest(const void *state)
{
    const ChamberSession *session = state;
    bool in_room =
        isnan(session->set_point) && !(session->temperature > ROOM_CELSIUS + ROOM_TOLERANCE);
    return in_room ? NAN : fmax(session->set_point, session->temperature);
}

static bool allows_power(void *state, GError **error)
{
    ChamberSession *session = state;
    if (!check_range(session->run->part, "the set point of", session->set_point, true, 0, error))
        return false;

    /* A station that was killed has left its chamber as it was. */
    if (module_is_powered(session->module) || !(automatic(session) || session->away) ||
        !bench_file_instrument(session->run->request->bench_file, ROLE_THERMOMETER))
        return true;
    if (!read_thermometer(session, error))
        return false;
    bool allowed = check_module(session, true, error);
    session->away |= !allowed;
    return allowed;
}

static void report_temperature(const ChamberSession *session, TemperatureReading reading)
{
    const RunListener *listener = &session->run->request->listener;
    reading.module = round(session->temperature * 10) / 10;
    reading.set_point = session->set_point;
    if (listener->temperature_read)
        listener->temperature_read(&reading, listener->data);
}

/* The module goes through the temperatures that the other nests ask for, so its log goes on. */
static bool watch_while_waiting(ChamberSession *session, GError **error)
{
    if (!bench_file_instrument(session->run->request->bench_file, ROLE_THERMOMETER))
        return true;
    if (!observe(session, error))
        return false;
    report_temperature(session, (TemperatureReading){.phase = CHAMBER_OTHER_NESTS});
    if (now(session) - session->logged < LOG_EVERY)
        return true;
    session->logged = now(session);
    return log_reading(session, session->finished ? "return" : "ramp", error);
}

/* Waits until the other nests in the chamber are ready for it to move to the set point. */
static bool await_other_nests(ChamberSession *session, GError **error)
{
    Run *run = session->run;
    int64_t asked = g_get_monotonic_time(), watched = asked;
    for (;; g_usleep(50 * G_TIME_SPAN_MILLISECOND)) {
        if (g_get_monotonic_time() - watched >= WAITING_WATCH_PERIOD) {
            watched = g_get_monotonic_time();
            if (!watch_while_waiting(session, session->finished ? NULL : error) &&
                !session->finished) {
                chamber_place_withdraw(session->place);
                return false;
            }
        }
        bool cancelled = g_cancellable_is_cancelled(run->request->cancellable);
        if ((cancelled || run->stopped) && !session->finished) {
            chamber_place_withdraw(session->place);
            return run->stopped || fail_stopped(error);
        }
        run->stopped |= cancelled;
        ChamberWish wish = {session->set_point, module_is_powered(session->module),
                            session->finished, run->stopped};
        WishAnswer answer = chamber_place_wish(session->place, wish, error);
        if (answer == WISH_PENDING)
            continue;
        run->deadline += run->waits_are_timed ? 0 : g_get_monotonic_time() - asked;
        run->gave_up |= answer == WISH_REFUSED;
        session->left_to_others = answer == WISH_DROPPED;
        return answer != WISH_REFUSED;
    }
}

static bool tell_chamber(ChamberSession *session, GError **error)
{
    if (session->place && !await_other_nests(session, error))
        return false;
    if (session->place &&
        (session->left_to_others || (session->run->stopped && !session->finished)))
        return true;

    double celsius = session->set_point;
    g_autofree char *text =
        g_strdup_printf("Set the chamber to %s.", quantity_text(celsius, UNIT_CELSIUS).text);
    Answer answer;
    return automatic(session)
               ? bench_set_chamber(session->run->bench, celsius, error)
               : run_ask(session->run, (Question){ASK_CHAMBER, text, .celsius = celsius}, &answer,
                         error);
}

bool chamber_session_set(ChamberSession *session, double celsius, GError **error)
{
    if (!check_range(session->run->part, "a set point of", celsius,
                     module_is_powered(session->module), 0, error))
        return false;
    if (session->told && session->set_point == celsius)
        return true;

    /* Until the thermometer says otherwise, the module is as hot as the chamber last was. */
    session->temperature = fmax(session->temperature, session->set_point);
    session->set_point = celsius;
    session->away |= celsius != ROOM_CELSIUS;
    session->told = module_derate_backlight(session->module, error) && tell_chamber(session, error);
    return session->told;
}

/* The way to a temperature. */
typedef struct {
    double began;
    int polls;
    double steady_at, steady_since; /* a reading that those since have stayed close to */
} Ramp;

static Ramp ramp_start(const ChamberSession *session)
{
    return (Ramp){.began = now(session), .steady_at = NAN};
}

static bool ramp_is_over(Ramp *ramp, const ChamberSession *session)
{
    double celsius = session->temperature;
    if (within(celsius, session->set_point, TOLERANCE) &&
        within(celsius, ramp->steady_at, STEADY_WITHIN))
        return now(session) - ramp->steady_since >= STEADY_FOR;
    ramp->steady_at = celsius;
    ramp->steady_since = now(session);
    return false;
}

static bool ramp_wait(Ramp *ramp, ChamberSession *session, GError **error)
{
    if (++ramp->polls < FEWEST_RAMP_POLLS || now(session) - ramp->began < LONGEST_RAMP)
        return run_sleep(session->run, fmax(POLL / time_scale(session), LEAST_RAMP_SLEEP), error);
    session->run->gave_up = true;
    return fail(error, ERROR_BENCH,
                "after %.0f h the module is at %s, and not steady at %s: check that the chamber is "
                "running, its door is shut and the thermometer's probe is at the module",
                LONGEST_RAMP / 3600, degrees(session->temperature).text,
                degrees(session->set_point).text);
}

/* Reads, checks and, when it is due, logs. */
static bool watch(ChamberSession *session, const char *phase, GError **error)
{

    /* The firmware guards only a powered module, and one that is gone is not being soaked. */
    if (!(module_is_powered(session->module) ? bench_verify
                                             : bench_check_socket)(session->run->bench, error) ||
        !observe(session, error))
        return false;
    if (now(session) - session->logged >= LOG_EVERY) {
        session->logged = now(session);
        if (!log_reading(session, phase, error))
            return false;
    }
    return check_module(session, module_is_powered(session->module), error);
}

static bool settle(ChamberSession *session, GError **error)
{
    for (Ramp ramp = ramp_start(session); watch(session, "ramp", error);) {
        report_temperature(session, (TemperatureReading){.phase = CHAMBER_RAMP});
        if (ramp_is_over(&ramp, session))
            return log_reading(session, "soak", error);
        if (!ramp_wait(&ramp, session, error))
            break;
    }
    return false;
}

/* Counts the time between readings that are at temperature, until there is enough or one is not. */
static bool hold(ChamberSession *session, double seconds, int breaks, GError **error)
{
    const RunListener *listener = &session->run->request->listener;
    double *soaked = &session->progress.soaked, scale = time_scale(session);
    if (listener->waiting && *soaked < seconds)
        listener->waiting((seconds - *soaked) / scale, listener->data);

    for (double seen = now(session); *soaked < seconds;) {
        double interval = fmin(fmax(POLL / scale, LEAST_SOAK_SLEEP), (seconds - *soaked) / scale);
        if (!run_sleep(session->run, interval, error) || !watch(session, "soak", error))
            return false;
        double span = now(session) - seen;
        bool unseen = span / scale > LONGEST_UNSEEN;
        if (unseen || !within(session->temperature, session->set_point, TOLERANCE)) {
            if (breaks < MOST_NOTED_BREAKS)
                step_result_note(
                    session->run->step, "the soak paused after %s: the module was %s %s",
                    duration_text(*soaked).text, unseen ? "not monitored for" : "at",
                    unseen ? duration_text(span).text : degrees(session->temperature).text);
            return log_reading(session, "ramp", error);
        }
        report_temperature(session, (TemperatureReading){.phase = CHAMBER_SOAK});
        *soaked = fmin(*soaked + span, seconds);
        seen += span;
    }
    return log_reading(session, "soak", error);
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

    /* Without a thermometer that works, the chamber is not moved at all. */
    if (!read_thermometer(session, error) || !chamber_session_set(session, celsius, error))
        return false;
    if (session->run->stopped)
        return true;

    /* All of this is waiting, which only a step's own time-out counts. */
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
    if (!observe(session, error) || !log_reading(session, "check", error))
        return false;
    if (!within(session->temperature, session->set_point, TOLERANCE)) {
        session->run->gave_up = true;
        return failures_withdraw_step(session->run, error) &&
               fail(error, ERROR_BENCH,
                    "the module has drifted to %s from %s: keep the chamber's door shut",
                    degrees(session->temperature).text, degrees(session->set_point).text);
    }
    step_result_note(session->run->step, "the module is at %s", degrees(session->temperature).text);
    return true;
}

static bool bring_back(ChamberSession *session, GError **error)
{
    /* A link that has just failed gets a second try, and the log must not stand in the way. */
    if (!chamber_session_set(session, ROOM_CELSIUS, NULL) &&
        !chamber_session_set(session, ROOM_CELSIUS, error))
        return false;
    if (!read_thermometer(session, NULL))
        bench_connect(session->run->bench, NULL);
    if (session->left_to_others)
        return fail_stopped(error);
    for (Ramp ramp = ramp_start(session); observe(session, error);) {
        bool arrived = within(session->temperature, ROOM_CELSIUS, ROOM_TOLERANCE);
        if (arrived || session->run->stopped || now(session) - session->logged >= LOG_EVERY) {
            session->logged = now(session);
            log_reading(session, "return", NULL);
        }
        if (arrived || session->run->stopped)
            return arrived || fail_stopped(error);
        report_temperature(session, (TemperatureReading){.phase = CHAMBER_RETURN});
        if (!ramp_wait(&ramp, session, error))
            break;
    }
    return false;
}

/* If the module cannot be brought back, the interruption says not to touch it. Unless the run was
 * stopped, the operator is also asked to see to it. */
static void release(void *state, GError **interruption)
{
    ChamberSession *session = state;
    session->finished = true;
    if (session->place && chamber_place_is_in_pass(session->place)) {
        session->away = true;
        session->told = false;
    }
    if (!session->away)
        return;
    module_cut_power(session->module, NULL);
    session->run->waits_are_timed = false;
    session->run->deadline = NO_DEADLINE;
    session->run->stopped |= g_cancellable_is_cancelled(session->run->request->cancellable) ||
                             error_is(*interruption, ERROR_ABORTED);
    session->progress = (SoakProgress){0};
    g_autoptr(GError) cause = NULL;
    bool back = bring_back(session, &cause);
    session->away = false;
    if (back)
        return;

    bool stopped = error_is(cause, ERROR_ABORTED);
    g_autofree char *warning = g_strdup_printf(
        "Leave the module in the chamber until it is at room temperature: it %s %s.%s",
        stopped ? "is at" : "may be hot or", stopped ? degrees(session->temperature).text : "cold",
        session->told ? "" : " Set the chamber to 25 °C by hand.");
    const GError *first = *interruption ? *interruption : cause;
    bool news = !stopped && first != cause;
    GError *whole = g_error_new(first->domain, first->code, "%s%s%s\n%s", first->message,
                                news ? "\n" : "", news ? cause->message : "", warning);
    g_clear_error(interruption);
    *interruption = whole;
    if (!stopped)
        run_ask(session->run, (Question){ASK_INSTRUCT, .text = whole->message}, &(Answer){0}, NULL);
}

static bool open_session(void *state, Run *run, G_GNUC_UNUSED GError **error)
{
    ChamberSession *session = state;
    *session =
        (ChamberSession){run, module_of(run), .set_point = NAN, .temperature = NAN, .air = NAN};
    module_set_interlock(session->module, (Interlock){allows_power, hottest, session});
    session->place = run->request->chamber_place;
    if (session->place)
        chamber_place_enter(session->place, run->part);
    return true;
}

static void close_session(void *state)
{
    ChamberSession *session = state;
    if (session->place)
        chamber_place_leave(session->place);
}

static void resume(void *state, SoakProgress progress)
{
    ChamberSession *session = state;
    session->away = true; /* nobody knows where the chamber was left */
    session->progress = progress;
}

static void end_step(void *state)
{
    ChamberSession *session = state;
    session->progress = (SoakProgress){0};
}

static void begin_attempt(void *state, const Step *step, G_GNUC_UNUSED bool first)
{
    ChamberSession *session = state;
    session->soaks = 0;
    if (!step->resumable)
        session->progress = (SoakProgress){0};
}

static void describe(const void *state, Conditions *conditions)
{
    const ChamberSession *session = state;
    conditions->celsius = session->set_point;
}

/* A chamber that was connected again may have lost its set point. */
static bool recover(void *state, G_GNUC_UNUSED GError **error)
{
    ChamberSession *session = state;
    session->told &= !automatic(session);
    return true;
}

const Plug CHAMBER_PLUG = {
    .size = sizeof(ChamberSession),
    .open = open_session,
    .close = close_session,
    .resume = resume,
    .begin_attempt = begin_attempt,
    .end_step = end_step,
    .describe = describe,
    .recover = recover,
    .release = release,
};
