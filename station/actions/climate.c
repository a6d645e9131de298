#include "station/actions/climate.h"

#include "station/actions/actions.h"

#include <math.h>

/* In °C. A datasheet tests at its ratings with this tolerance, so they are given it too. */
static const double TOLERANCE = 2, STEADY_WITHIN = 0.5, ROOM_TOLERANCE = 5;

/* In seconds of the procedure, which a simulated bench shortens. */
static const double POLL = 1, LOG_EVERY = 60, STEADY_FOR = 120, LONGEST_RAMP = 2 * 3600;

/* In seconds of the wall clock. The least naps keep a shortened soak from being all polling. */
static const double LEAST_RAMP_NAP = 0.003, LEAST_SOAK_NAP = 0.05, LONGEST_UNSEEN = 30;

enum {
    FEWEST_RAMP_POLLS = 20, /* however short the ramp has been made */
    MOST_NOTED_BREAKS = 20,
};

static ShortText degrees(double celsius)
{
    return quantity_text(round(celsius * 10) / 10, UNIT_CELSIUS);
}

static double time_scale(const Run *run)
{
    return bench_file_time_scale(run->request->bench_file);
}

/* The procedure's clock. */
static double now(const Run *run)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC * time_scale(run);
}

static bool automatic(const Run *run)
{
    return bench_file_chamber(run->request->bench_file) != NULL;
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

static bool check_module(Run *run, bool operating, GError **error)
{
    return check_range(run->part, "the module's temperature of", run->climate.temperature,
                       operating, TOLERANCE, error);
}

bool climate_read(Run *run, GError **error)
{
    double celsius = NAN;
    if (!bench_measure(run->bench, PROBE_TEMPERATURE, &celsius, error))
        return false;
    run->climate.temperature = celsius;
    return true;
}

static bool observe(Run *run, GError **error)
{
    return climate_read(run, error) &&
           (!automatic(run) || bench_read_chamber(run->bench, &run->climate.air, error));
}

static bool log_reading(Run *run, const char *phase, GError **error)
{
    const Climate *climate = &run->climate;
    TemperatureRecord record = {
        .step = g_str_equal(phase, "return") ? -1 : (int)run->result->steps->len - 1,
        .phase = phase,
        .set_point = climate->set_point,
        .chamber = climate->air,
        .module = climate->temperature,
        .progress = climate->progress,
    };
    return db_add_temperature(run->request->db, &run->result->uuid, &record, error);
}

double climate_hottest(const Run *run)
{
    const Climate *climate = &run->climate;
    bool in_room =
        isnan(climate->set_point) && !(climate->temperature > ROOM_CELSIUS + ROOM_TOLERANCE);
    return in_room ? NAN : fmax(climate->set_point, climate->temperature);
}

bool climate_allows_power(Run *run, GError **error)
{
    Climate *climate = &run->climate;
    if (!check_range(run->part, "the set point of", climate->set_point, true, 0, error))
        return false;

    /* A station that was killed has left its chamber as it was. */
    if (run_is_powered(run) || !(automatic(run) || climate->away) ||
        !bench_file_instrument(run->request->bench_file, ROLE_THERMOMETER))
        return true;
    if (!climate_read(run, error))
        return false;
    bool allowed = check_module(run, true, error);
    climate->away |= !allowed;
    return allowed;
}

static bool tell_chamber(Run *run, GError **error)
{
    double celsius = run->climate.set_point;
    g_autofree char *text =
        g_strdup_printf("Set the chamber to %s.", quantity_text(celsius, UNIT_CELSIUS).text);
    Answer answer;
    return automatic(run)
               ? bench_set_chamber(run->bench, celsius, error)
               : run_ask(run, (Question){ASK_CHAMBER, text, .celsius = celsius}, &answer, error);
}

bool climate_set(Run *run, double celsius, GError **error)
{
    Climate *climate = &run->climate;
    if (!check_range(run->part, "a set point of", celsius, run_is_powered(run), 0, error))
        return false;
    if (climate->told && climate->set_point == celsius)
        return true;

    /* Until the thermometer says otherwise, the module is as hot as the chamber last was. */
    climate->temperature = fmax(climate->temperature, climate->set_point);
    climate->set_point = celsius;
    climate->away |= celsius != ROOM_CELSIUS;
    climate->told = (!run->backlight || action_light(run, error)) && tell_chamber(run, error);
    return climate->told;
}

/* The way to a temperature. */
typedef struct {
    double began;
    int polls;
    double steady_at, steady_since; /* a reading that those since have stayed close to */
} Ramp;

static Ramp ramp_start(const Run *run)
{
    return (Ramp){.began = now(run), .steady_at = NAN};
}

static bool ramp_is_over(Ramp *ramp, const Run *run)
{
    double celsius = run->climate.temperature;
    if (within(celsius, run->climate.set_point, TOLERANCE) &&
        within(celsius, ramp->steady_at, STEADY_WITHIN))
        return now(run) - ramp->steady_since >= STEADY_FOR;
    ramp->steady_at = celsius;
    ramp->steady_since = now(run);
    return false;
}

static bool ramp_wait(Ramp *ramp, Run *run, GError **error)
{
    if (++ramp->polls < FEWEST_RAMP_POLLS || now(run) - ramp->began < LONGEST_RAMP)
        return run_sleep(run, fmax(POLL / time_scale(run), LEAST_RAMP_NAP), error);
    run->gave_up = true;
    return fail(error, ERROR_BENCH,
                "after %.0f h the module is at %s, and not steady at %s: check that the chamber is "
                "running, its door is shut and the thermometer's probe is at the module",
                LONGEST_RAMP / 3600, degrees(run->climate.temperature).text,
                degrees(run->climate.set_point).text);
}

static void tell_warmth(const Run *run, Warmth warmth)
{
    const RunListener *listener = &run->request->listener;
    warmth.module = round(run->climate.temperature * 10) / 10;
    warmth.set_point = run->climate.set_point;
    if (listener->warmth)
        listener->warmth(&warmth, listener->data);
}

/* Reads, checks and, when it is due, logs. */
static bool watch(Run *run, const char *phase, GError **error)
{
    Climate *climate = &run->climate;

    /* The firmware guards only a powered module, and one that is gone is not being soaked. */
    if (!(run_is_powered(run) ? bench_verify : bench_check_socket)(run->bench, error) ||
        !observe(run, error))
        return false;
    if (now(run) - climate->logged >= LOG_EVERY) {
        climate->logged = now(run);
        if (!log_reading(run, phase, error))
            return false;
    }
    return check_module(run, run_is_powered(run), error);
}

static bool settle(Run *run, GError **error)
{
    for (Ramp ramp = ramp_start(run); watch(run, "ramp", error);) {
        tell_warmth(run, (Warmth){.phase = WARMTH_RAMP});
        if (ramp_is_over(&ramp, run))
            return log_reading(run, "soak", error);
        if (!ramp_wait(&ramp, run, error))
            break;
    }
    return false;
}

/* Counts the time between readings that are at temperature, until there is enough or one is not. */
static bool hold(Run *run, double seconds, int breaks, GError **error)
{
    const RunListener *listener = &run->request->listener;
    Climate *climate = &run->climate;
    double *soaked = &climate->progress.soaked, scale = time_scale(run);
    if (listener->waiting && *soaked < seconds)
        listener->waiting((seconds - *soaked) / scale, listener->data);

    for (double seen = now(run); *soaked < seconds;) {
        double nap = fmin(fmax(POLL / scale, LEAST_SOAK_NAP), (seconds - *soaked) / scale);
        if (!run_sleep(run, nap, error) || !watch(run, "soak", error))
            return false;
        double span = now(run) - seen;
        bool unseen = span / scale > LONGEST_UNSEEN;
        if (unseen || !within(climate->temperature, climate->set_point, TOLERANCE)) {
            if (breaks < MOST_NOTED_BREAKS)
                step_result_note(run->step, "the soak paused after %s: the module was %s %s",
                                 duration_text(*soaked).text, unseen ? "not watched for" : "at",
                                 unseen ? duration_text(span).text
                                        : degrees(climate->temperature).text);
            return log_reading(run, "ramp", error);
        }
        tell_warmth(run, (Warmth){.phase = WARMTH_SOAK});
        *soaked = fmin(*soaked + span, seconds);
        seen += span;
    }
    return log_reading(run, "soak", error);
}

static bool soak(Run *run, double seconds, GError **error)
{
    int breaks = 0;
    do {
        if (!settle(run, error) || !hold(run, seconds, breaks++, error))
            return false;
    } while (run->climate.progress.soaked < seconds);
    return true;
}

bool climate_soak(Run *run, double celsius, double seconds, GError **error)
{
    Climate *climate = &run->climate;
    int index = climate->soaks++;
    if (index < climate->progress.soak)
        return true;
    if (index > climate->progress.soak)
        climate->progress = (SoakProgress){index, 0};

    /* Without a thermometer that works, the chamber is not moved at all. */
    if (!climate_read(run, error) || !climate_set(run, celsius, error))
        return false;
    if (run->stopped)
        return true;

    /* All of this is waiting, which only a step's own time-out counts. */
    int64_t left = run->deadline - g_get_monotonic_time();
    if (!run->waits_are_timed)
        run->deadline = NO_DEADLINE;
    bool done = soak(run, seconds, error);
    if (!run->waits_are_timed)
        run->deadline = g_get_monotonic_time() + left;
    return done;
}

bool climate_check(Run *run, GError **error)
{
    const Climate *climate = &run->climate;
    if (isnan(climate->set_point))
        return fail(error, ERROR_INPUT, "the chamber has not been set: call chamber.soak() first");
    if (!observe(run, error) || !log_reading(run, "check", error))
        return false;
    if (!within(climate->temperature, climate->set_point, TOLERANCE)) {
        run->gave_up = true;
        return fail(error, ERROR_BENCH,
                    "the module has drifted to %s from %s: keep the chamber's door shut",
                    degrees(climate->temperature).text, degrees(climate->set_point).text);
    }
    step_result_note(run->step, "the module is at %s", degrees(climate->temperature).text);
    return true;
}

static bool bring_back(Run *run, GError **error)
{
    /* A link that has just failed gets a second try, and the log must not stand in the way. */
    if (!climate_set(run, ROOM_CELSIUS, NULL) && !climate_set(run, ROOM_CELSIUS, error))
        return false;
    if (!climate_read(run, NULL))
        bench_connect(run->bench, NULL);
    for (Ramp ramp = ramp_start(run); observe(run, error);) {
        bool arrived = within(run->climate.temperature, ROOM_CELSIUS, ROOM_TOLERANCE);
        if (arrived || run->stopped || now(run) - run->climate.logged >= LOG_EVERY) {
            run->climate.logged = now(run);
            log_reading(run, "return", NULL);
        }
        if (arrived || run->stopped)
            return arrived || fail_stopped(error);
        tell_warmth(run, (Warmth){.phase = WARMTH_RETURN});
        if (!ramp_wait(&ramp, run, error))
            break;
    }
    return false;
}

void climate_return(Run *run, GError **interruption)
{
    Climate *climate = &run->climate;
    if (!climate->away)
        return;
    action_cut_power(run, NULL);
    run->waits_are_timed = false;
    run->deadline = NO_DEADLINE;
    run->stopped |= g_cancellable_is_cancelled(run->request->cancellable) ||
                    error_is(*interruption, ERROR_ABORTED);
    climate->progress = (SoakProgress){0};
    g_autoptr(GError) cause = NULL;
    bool back = bring_back(run, &cause);
    climate->away = false;
    if (back)
        return;

    bool stopped = error_is(cause, ERROR_ABORTED);
    g_autofree char *warning = g_strdup_printf(
        "Leave the module in the chamber until it is at room temperature: it %s %s.%s",
        stopped ? "is at" : "may be hot or", stopped ? degrees(climate->temperature).text : "cold",
        climate->told ? "" : " Set the chamber to 25 °C by hand.");
    const GError *first = *interruption ? *interruption : cause;
    bool news = !stopped && first != cause;
    GError *whole = g_error_new(first->domain, first->code, "%s%s%s\n%s", first->message,
                                news ? "\n" : "", news ? cause->message : "", warning);
    g_clear_error(interruption);
    *interruption = whole;
    if (!stopped)
        run_ask(run, (Question){ASK_INSTRUCT, .text = whole->message}, &(Answer){0}, NULL);
}
