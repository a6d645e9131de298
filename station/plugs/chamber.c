#include "station/plugs/chamber_private.h"

#include "db/trays.h"
#include "fixtures/chamber/lock.h"

#include <math.h>

#define WAITING_WATCH_PERIOD (500 * G_TIME_SPAN_MILLISECOND)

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
    if (!chamber_check_set_point(session->run->part, session->set_point, true, error))
        return false;

    /* If the station was killed, its chamber may still be hot or cold. */
    if (module_is_powered(session->module) || !(chamber_is_automatic(session) || session->away) ||
        !bench_file_instrument(session->run->request->bench_file, ROLE_THERMOMETER))
        return true;
    if (!chamber_read_thermometer(session, error))
        return false;
    bool allowed = chamber_check_module(session, true, error);
    session->away |= !allowed;
    return allowed;
}

/* The module goes through the temperatures that the other nests ask for, so its log goes on. */
static bool watch_while_waiting(ChamberSession *session, GError **error)
{
    if (!bench_file_instrument(session->run->request->bench_file, ROLE_THERMOMETER))
        return true;
    if (!chamber_observe(session, error))
        return false;
    chamber_report(session, (TemperatureReading){.phase = CHAMBER_OTHER_NESTS});
    if (chamber_now(session) - session->logged < CHAMBER_LOG_EVERY)
        return true;
    session->logged = chamber_now(session);
    return chamber_log(session, session->finished ? "return" : "ramp", error);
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
    if (!chamber_is_automatic(session))
        return run_ask(session->run, (Question){ASK_CHAMBER, text, .celsius = celsius},
                       &(Answer){0}, error);
    return session->tray ? tray_bench_set_chamber(session->tray, celsius, error)
                         : bench_set_chamber(session->run->bench, celsius, error);
}

/* A nest may not move a chamber that has a tray in it, even if the tray's station is not running.
 * Once the nest has the chamber, no tray can take it until the run ends. */
static bool take_chamber(ChamberSession *session, GError **error)
{
    if (session->tray || session->lock)
        return true;
    const RunRequest *request = session->run->request;
    const char *chamber = bench_file_chamber_name(request->bench_file);
    g_autoptr(Claim) lock = chamber_lock_for_nest(chamber);
    g_autofree char *tray = db_tray_in_chamber(request->db, chamber, error);
    if (!tray)
        return false;
    session->lock = *tray ? NULL : g_steal_pointer(&lock);
    if (session->lock)
        return true;
    session->run->gave_up = true;
    return *tray ? fail(error, ERROR_BENCH,
                        "tray %s is in the chamber: finish its test or take it out", tray)
                 : fail(error, ERROR_BENCH,
                        "another test is using the chamber: wait until it has ended");
}

bool chamber_session_set(ChamberSession *session, double celsius, GError **error)
{
    if (!chamber_check_set_point(session->run->part, celsius, chamber_load_is_powered(session),
                                 error) ||
        !take_chamber(session, error))
        return false;
    if (session->told && session->set_point == celsius)
        return true;

    /* Until the thermometer says otherwise, the module is as hot as the chamber last was. */
    session->temperature = fmax(session->temperature, session->set_point);
    session->set_point = celsius;
    session->away |= celsius != ROOM_CELSIUS;
    session->told = (!session->module || module_derate_backlight(session->module, error)) &&
                    tell_chamber(session, error);
    return session->told;
}

static bool bring_back(ChamberSession *session, GError **error)
{
    /* A link that has just failed gets a second try. A log that cannot be written is ignored. */
    if (!chamber_session_set(session, ROOM_CELSIUS, NULL) &&
        !chamber_session_set(session, ROOM_CELSIUS, error))
        return false;
    if (!chamber_read_thermometer(session, NULL))
        (void)(session->tray ? tray_bench_connect(session->tray, NULL)
                             : bench_connect(session->run->bench, NULL));
    if (session->left_to_others)
        return fail_stopped(error);
    return chamber_await_room(session, error);
}

/* Says not to touch what is in the chamber. The caller frees it. */
static char *handling_warning(const ChamberSession *session, bool temperature_is_known)
{
    GString *text = g_string_new(NULL);
    if (temperature_is_known)
        g_string_printf(
            text,
            session->tray
                ? "Leave the tray in the chamber until it is at room temperature: it is at %s."
                : "Leave the module in the chamber until it is at room temperature: it is at %s.",
            chamber_degrees(session->temperature).text);
    else
        g_string_assign(text, session->tray ? "Leave the tray in the chamber until it is at room "
                                              "temperature: it may be hot or cold."
                                            : "Leave the module in the chamber until it is at room "
                                              "temperature: it may be hot or cold.");
    if (!session->told)
        g_string_append(g_string_append_c(text, ' '), "Set the chamber to 25 °C by hand.");
    return g_string_free(text, FALSE);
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
    if (!session->away || !take_chamber(session, NULL))
        return;
    if (session->module)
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
    g_autofree char *warning = handling_warning(session, stopped);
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
    *session = (ChamberSession){run, .set_point = NAN, .temperature = NAN, .air = NAN};
    if (tray_run_is_exposure(run->request->tray)) {
        session->tray = run->request->tray->bench;
        return true;
    }
    session->module = module_of(run);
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
    g_clear_pointer(&session->lock, claim_free);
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
static bool recover(void *state, GError **error)
{
    ChamberSession *session = state;
    session->told &= !chamber_is_automatic(session);
    return !session->tray || tray_bench_connect(session->tray, error);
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
