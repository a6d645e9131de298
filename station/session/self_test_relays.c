/* The relays, from what the meter finds through them. Every node is reached by two ways, which
 * tells a feed that does not close from a route that does not. The only loads are the witness and
 * the bleeder. */
#include "base/quantity.h"
#include "fixtures/bench/empty.h"
#include "fixtures/firmware/board.h"
#include "station/session/self_test.h"

#include <math.h>

enum {
    FEEDS = RELAY_VDD | RELAY_VOP | RELAY_LED
};

static const double VOLTS_OFF_BY = 0.15;
static const double AMPERES_SHARE = 0.2;

static const char *const RELAY_NAMES[] = {
    "K1 (VDD)",      "K2 (VOP)",       "K3 (LED)",        "K4 (SENSE_VDD)",  "K5 (SENSE_VOP)",
    "K6 (SENSE_V0)", "K7 (SENSE_LED)", "K8 (SERIES_VDD)", "K9 (SERIES_LED)", "K10 (LED_REVERSE)",
};

/* How an output reaches the socket, and the meter reaches both. */
static const struct {
    unsigned feed, sense, series;
    double ohms; /* of the load that `series` sees */
} PATHS[OUTPUT_COUNT] = {
    [OUTPUT_VOP] = {RELAY_VOP, RELAY_SENSE_VOP, RELAY_LED_REVERSE, BOARD_WITNESS_OHMS},
    [OUTPUT_BACKLIGHT] = {RELAY_LED, RELAY_SENSE_LED, RELAY_SERIES_LED, BOARD_WITNESS_OHMS},
    [OUTPUT_VDD] = {RELAY_VDD, RELAY_SENSE_VDD, RELAY_SERIES_VDD, BOARD_BLEEDER_OHMS},
};

typedef struct {
    Bench *bench;
    SelfCheck *check;
    double zero_amperes; /* the meter's offset */

    double volts[OUTPUT_COUNT], v0; /* with the feeds closed */
    double amperes[OUTPUT_COUNT];   /* through each series route alone */
} Survey;

static const char *name(unsigned relay)
{
    return RELAY_NAMES[g_bit_nth_lsf(relay, -1)];
}

static bool near(double volts, double expected)
{
    return fabs(volts - expected) <= VOLTS_OFF_BY;
}

static double expected_v0(void)
{
    return EMPTY_VOLTS[OUTPUT_VDD] - EMPTY_VOLTS[OUTPUT_VOP];
}

static double expected_amperes(Output output)
{
    return EMPTY_VOLTS[output] / PATHS[output].ohms;
}

static bool is_load_of(double amperes, Output output)
{
    return fabs(amperes / expected_amperes(output) - 1) <= AMPERES_SHARE;
}

static bool flows(double amperes, Output output)
{
    return fabs(amperes) > expected_amperes(output) / 2;
}

/* OUTPUT_COUNT if no output has that voltage. */
static Output source_of(double volts)
{
    Output output = 0;
    while (output < OUTPUT_COUNT && !near(volts, EMPTY_VOLTS[output]))
        output++;
    return output;
}

static bool read_amperes(const Survey *survey, unsigned relays, double *amperes, GError **error)
{
    bool read = bench_empty_amperes(survey->bench, relays, amperes, error);
    *amperes -= survey->zero_amperes;
    return read;
}

static void stuck_closed(const Survey *survey, unsigned relay)
{
    self_check_find(survey->check, "relay %s is stuck closed: check it and its driver",
                    name(relay));
}

static void stuck_open(const Survey *survey, unsigned relay)
{
    self_check_find(survey->check, "relay %s does not close: check it, its driver and its wires",
                    name(relay));
}

/* With no route closed the meter must find nothing. Closing a second would short an output. */
static bool find_closed_routes(const Survey *survey, GError **error)
{
    double amperes = 0, volts = 0;
    if (!read_amperes(survey, 0, &amperes, error) ||
        !bench_empty_volts(survey->bench, FEEDS, &volts, error))
        return false;
    for (Output output = 0; output < OUTPUT_COUNT; output++) {
        if (near(volts, EMPTY_VOLTS[output]))
            stuck_closed(survey, PATHS[output].sense);
        if (is_load_of(amperes, output) && survey->check->findings->len == 0)
            stuck_closed(survey, PATHS[output].series);
    }
    if (near(volts, expected_v0()))
        stuck_closed(survey, RELAY_SENSE_V0);
    if (survey->check->findings->len == 0 && (!near(volts, 0) || flows(amperes, OUTPUT_VDD)))
        self_check_find(survey->check,
                        "the meter reads %s and %s with no route closed: check K4 to K10 and the "
                        "wires to its HI, LO and I terminals",
                        quantity_text(volts, UNIT_VOLT).text,
                        quantity_text(amperes, UNIT_AMPERE).text);
    return true;
}

static bool take_readings(Survey *survey, GError **error)
{
    for (Output output = 0; output < OUTPUT_COUNT; output++) {
        double unfed = 0;
        unsigned sense = PATHS[output].sense;
        if (!bench_empty_volts(survey->bench, sense, &unfed, error) ||
            !bench_empty_volts(survey->bench, FEEDS | sense, &survey->volts[output], error))
            return false;
        if (!near(unfed, 0))
            stuck_closed(survey, PATHS[output].feed);
    }
    if (!bench_empty_volts(survey->bench, FEEDS | RELAY_SENSE_V0, &survey->v0, error))
        return false;

    /* A feed that is stuck would be fed backwards by the reverse route. */
    for (Output output = 0; output < OUTPUT_COUNT && survey->check->findings->len == 0; output++)
        if (!read_amperes(survey, PATHS[output].series, &survey->amperes[output], error))
            return false;
    return true;
}

/* Faults that spoil several readings at once. */
static void find_common_faults(const Survey *survey)
{
    SelfCheck *check = survey->check;
    bool any_volts = false, any_amperes = false;
    for (Output output = 0; output < OUTPUT_COUNT; output++) {
        Output source = source_of(survey->volts[output]);
        any_volts |= !near(survey->volts[output], 0);
        any_amperes |= flows(survey->amperes[output], output);
        if (source < output && source_of(survey->volts[source]) == output)
            self_check_find(check,
                            "the supply's %s and %s outputs are swapped: exchange their wires, or "
                            "their numbers in the bench file",
                            OUTPUT_NAMES[output], OUTPUT_NAMES[source]);
    }
    if (!any_volts)
        self_check_find(check, "the meter finds no voltage anywhere: check %s",
                        any_amperes ? "its HI lead"
                                    : "its LO lead, and the relays' coil supply and drivers");
    else if (!any_amperes)
        self_check_find(check, "the meter finds no current anywhere: check its fuse and I lead");
    else if (near(survey->volts[OUTPUT_VOP], EMPTY_VOLTS[OUTPUT_VDD]) && near(survey->v0, 0))
        self_check_find(check, "the Vop output does not float: its (-) wire is joined to ground");
    else if (!flows(survey->amperes[OUTPUT_VOP], OUTPUT_VOP) &&
             !flows(survey->amperes[OUTPUT_BACKLIGHT], OUTPUT_BACKLIGHT))
        self_check_find(check, "the witness resistor R1 is missing between the wires A and K");
}

/* Nothing was found through the output's feed and its sense route. */
static bool blame_dead_path(const Survey *survey, Output output, GError **error)
{
    bool feed_closes = near(survey->v0, expected_v0());
    if (!flows(survey->amperes[output], output)) {
        self_check_find(survey->check, "nothing comes from the %s output: check both of its wires",
                        OUTPUT_NAMES[output]);
        return true;
    }
    if (output != OUTPUT_VOP) {
        /* A feed that closes takes the current past the meter. */
        double amperes = 0;
        if (!read_amperes(survey, PATHS[output].series | PATHS[output].feed, &amperes, error))
            return false;
        feed_closes = !flows(amperes, output);
    }
    stuck_open(survey, feed_closes ? PATHS[output].sense : PATHS[output].feed);
    return true;
}

static bool judge_path(const Survey *survey, Output output, GError **error)
{
    double volts = survey->volts[output], amperes = survey->amperes[output];
    if (near(volts, 0))
        return blame_dead_path(survey, output, error);
    if (!near(volts, EMPTY_VOLTS[output]))
        self_check_find(survey->check,
                        "the meter reads %s through %s instead of %s: check the wires of the %s "
                        "output, and which way round they are",
                        quantity_text(volts, UNIT_VOLT).text, name(PATHS[output].sense),
                        quantity_text(EMPTY_VOLTS[output], UNIT_VOLT).text, OUTPUT_NAMES[output]);
    else if (!flows(amperes, output) && output == OUTPUT_VDD)
        self_check_find(survey->check, "relay %s does not close, or the bleeder R2 is missing",
                        name(RELAY_SERIES_VDD));
    else if (!flows(amperes, output))
        stuck_open(survey, PATHS[output].series);
    else if (!is_load_of(amperes, output))
        self_check_find(survey->check,
                        "the meter reads %s through %s instead of %s: check its wires and %s, and "
                        "that the socket is empty and clean",
                        quantity_text(amperes, UNIT_AMPERE).text, name(PATHS[output].series),
                        quantity_text(expected_amperes(output), UNIT_AMPERE).text,
                        output == OUTPUT_VDD ? "R2" : "R1");
    return true;
}

bool self_check_relays(Bench *bench, double zero_amperes, SelfCheck *check, bool *vdd_sound,
                       GError **error)
{
    Survey survey = {bench, check, .zero_amperes = zero_amperes};
    const GPtrArray *findings = check->findings;
    check->made = true;
    if (!find_closed_routes(&survey, error) ||
        (findings->len == 0 && !take_readings(&survey, error)))
        return false;
    *vdd_sound = near(survey.volts[OUTPUT_VDD], EMPTY_VOLTS[OUTPUT_VDD]);
    if (findings->len == 0)
        find_common_faults(&survey);
    if (findings->len > 0)
        return true;

    for (Output output = 0; output < OUTPUT_COUNT; output++)
        if (!judge_path(&survey, output, error))
            return false;
    if (*vdd_sound && near(survey.volts[OUTPUT_VOP], EMPTY_VOLTS[OUTPUT_VOP]) &&
        !near(survey.v0, expected_v0()))
        stuck_open(&survey, RELAY_SENSE_V0);
    return true;
}
