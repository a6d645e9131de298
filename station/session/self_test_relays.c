/* The relays, from what the meter finds through them. The stages go from the checks that need the
 * fewest working parts to those that need the most, and the first that finds a fault is the last to
 * run. The only loads are the witness and the bleeder. */
#include "base/quantity.h"
#include "fixtures/bench/empty.h"
#include "fixtures/firmware/board.h"
#include "station/session/self_test.h"

#include <math.h>

#define FEEDS (RELAY_VDD | RELAY_VOP | RELAY_LED)

static const double VOLTS_OFF_BY = 0.09;
static const double AMPERES_SHARE = 0.2;
static const double SHORT_AMPERES = 0.001;

static const char *const RELAY_NAMES[] = {
    "K1 (VDD)",        "K2 (VOP)",          "K3 (LED)",        "K4 (SENSE_VDD)",
    "K5 (SENSE_VOP)",  "K6 (SENSE_V0)",     "K7 (SENSE_LED)",  "K8 (SERIES_VDD)",
    "K9 (SERIES_LED)", "K10 (LED_REVERSE)", "K11 (FOLLOWER)",  "K12 (BUS_80)",
    "K13 (BUS_70)",    "K14 (SENSE_AUX)",   "K15 (SENSE_BUS)", "K16 (REFERENCE)",
};

/* For each output, the relays that connect it to the socket and to the meter. */
static const struct {
    unsigned feed, sense, series;
    double ohms; /* of the load that `series` sees */
} PATHS[OUTPUT_COUNT] = {
    [OUTPUT_VOP] = {RELAY_VOP, RELAY_SENSE_VOP, RELAY_LED_REVERSE, BOARD_WITNESS_OHMS},
    [OUTPUT_BACKLIGHT] = {RELAY_LED, RELAY_SENSE_LED, RELAY_SERIES_LED, BOARD_WITNESS_OHMS},
    [OUTPUT_VDD] = {RELAY_VDD, RELAY_SENSE_VDD, RELAY_SERIES_VDD, BOARD_BLEEDER_OHMS},
};

/* VDD comes first, as Vop is measured against it. */
static const Output OUTPUTS[] = {OUTPUT_VDD, OUTPUT_BACKLIGHT, OUTPUT_VOP};

/* After an instrument has failed, every reading is 0 and nothing more is found. */
typedef struct {
    Bench *bench;
    SelfCheck *check;
    double zero_amperes; /* the meter's offset */
    GError *error;
} RelayTest;

static double read_volts(RelayTest *survey, unsigned relays)
{
    double volts = 0;
    if (!survey->error)
        bench_empty_volts(survey->bench, relays, &volts, &survey->error);
    return volts;
}

static double read_amperes(RelayTest *survey, unsigned relays)
{
    double amperes = 0;
    if (!survey->error)
        bench_empty_amperes(survey->bench, relays, &amperes, &survey->error);
    return amperes - survey->zero_amperes;
}

static bool shows(RelayTest *survey, unsigned relays, unsigned sign)
{
    unsigned signs = 0;
    if (!survey->error)
        bench_empty_signs(survey->bench, relays, &signs, &survey->error);
    return signs & sign;
}

static bool is_sound(const RelayTest *survey)
{
    return !survey->error && survey->check->findings->len == 0;
}

static const char *name(unsigned relay)
{
    return RELAY_NAMES[g_bit_nth_lsf(relay, -1)];
}

static bool near(double volts, double expected)
{
    return fabs(volts - expected) <= VOLTS_OFF_BY;
}

static bool is_reference(double volts)
{
    return volts >= BOARD_REFERENCE_LOW_VOLTS && volts <= BOARD_REFERENCE_HIGH_VOLTS;
}

static double expected_amperes(Output output)
{
    return EMPTY_VOLTS[output] / PATHS[output].ohms;
}

static bool is_load_of(double amperes, Output output)
{
    return fabs(fabs(amperes) / expected_amperes(output) - 1) <= AMPERES_SHARE;
}

static bool flows(double amperes, Output output)
{
    return fabs(amperes) > expected_amperes(output) / 2;
}

static double bus_volts(unsigned relays)
{
    return EMPTY_VOLTS[OUTPUT_VDD] * board_bus_share(relays);
}

static void stuck_closed(const RelayTest *survey, unsigned relay)
{
    self_check_find(survey->check, "relay %s is stuck closed: check it and its driver",
                    name(relay));
}

static void stuck_open(const RelayTest *survey, unsigned relay)
{
    self_check_find(survey->check, "relay %s does not close: check it, its driver and its wires",
                    name(relay));
}

static void check_follower_relay(RelayTest *survey)
{
    if (shows(survey, 0, SIGN_FOLLOWER))
        stuck_closed(survey, RELAY_FOLLOWER);
}

/* With no route closed, the meter must read nothing. If a route is stuck closed, closing another
 * would short an output. */
static void check_ammeter_at_rest(RelayTest *survey)
{
    double amperes = read_amperes(survey, 0);
    for (Output output = 0; output < OUTPUT_COUNT && is_sound(survey); output++)
        if (is_load_of(amperes, output))
            stuck_closed(survey, PATHS[output].series);
}

static void check_voltmeter_at_rest(RelayTest *survey)
{
    double volts = read_volts(survey, FEEDS | RELAY_BUS_80);
    for (Output output = 0; output < OUTPUT_COUNT; output++)
        if (near(volts, EMPTY_VOLTS[output]))
            stuck_closed(survey, PATHS[output].sense);
    if (near(volts, EMPTY_VOLTS[OUTPUT_VDD] - EMPTY_VOLTS[OUTPUT_VOP]))
        stuck_closed(survey, RELAY_SENSE_V0);
    if (is_sound(survey) && near(volts, bus_volts(RELAY_BUS_80)))
        stuck_closed(survey, RELAY_SENSE_BUS);
    if (is_reference(volts))
        stuck_closed(survey, RELAY_REFERENCE);
}

static void check_reference(RelayTest *survey)
{
    double volts = read_volts(survey, RELAY_REFERENCE);
    if (is_reference(volts))
        return;
    if (is_reference(-volts))
        self_check_find(survey->check, "the meter's HI and LO leads are reversed: exchange them");
    else if (!near(volts, 0))
        self_check_find(survey->check,
                        "the meter reads %s for the reference of 1.1 V: check U9, R7 to R9 and "
                        "the wires to the meter's HI, LO and I terminals",
                        quantity_text(volts, UNIT_VOLT).text);
    else if (!near(read_volts(survey, RELAY_VDD | RELAY_REFERENCE), 0)) /* with no discharge path */
        stuck_closed(survey, RELAY_SENSE_AUX);
    else if (!near(read_volts(survey, RELAY_VDD | RELAY_SENSE_VDD), 0))
        stuck_open(survey, RELAY_REFERENCE);
    else
        self_check_find(survey->check, "the meter finds no voltage anywhere: check its HI lead, "
                                       "its LO lead, and the relays' coil supply and drivers");
}

/* A route that closes disturbs the reference. */
static void check_routes(RelayTest *survey)
{
    static const unsigned ROUTES[] = {RELAY_SENSE_VDD, RELAY_SENSE_VOP, RELAY_SENSE_V0,
                                      RELAY_SENSE_LED, RELAY_SENSE_AUX, RELAY_SENSE_BUS};
    for (size_t i = 0; i < G_N_ELEMENTS(ROUTES); i++)
        if (is_reference(read_volts(survey, RELAY_REFERENCE | ROUTES[i])))
            stuck_open(survey, ROUTES[i]);
}

static void check_feeds_open(RelayTest *survey)
{
    if (!near(read_volts(survey, RELAY_SENSE_VDD), 0))
        stuck_closed(survey, RELAY_VDD);
    if (!near(read_volts(survey, RELAY_SENSE_LED), 0))
        stuck_closed(survey, RELAY_LED);
    if (near(read_volts(survey, RELAY_VDD | RELAY_SENSE_VOP), EMPTY_VOLTS[OUTPUT_VOP]) &&
        near(read_volts(survey, RELAY_VDD | RELAY_SENSE_VDD), EMPTY_VOLTS[OUTPUT_VDD]) &&
        near(read_volts(survey, RELAY_LED | RELAY_SENSE_LED), EMPTY_VOLTS[OUTPUT_BACKLIGHT]))
        stuck_closed(survey, RELAY_VOP);
}

static void check_feed_closes(RelayTest *survey, Output output)
{
    double volts = read_volts(survey, RELAY_VDD | PATHS[output].feed | PATHS[output].sense);
    if (near(volts, EMPTY_VOLTS[output]))
        return;
    for (Output other = 0; other < OUTPUT_COUNT && output != OUTPUT_VOP; other++)
        if (near(volts, EMPTY_VOLTS[other]))
            self_check_find(survey->check,
                            "the supply's %s and %s outputs are swapped: exchange their wires, or "
                            "their numbers in the bench file",
                            OUTPUT_NAMES[output], OUTPUT_NAMES[other]);
    if (!is_sound(survey))
        return;

    double amperes = read_amperes(survey, PATHS[output].series);
    if (output == OUTPUT_VOP && fabs(amperes) > SHORT_AMPERES)
        self_check_find(survey->check,
                        "the Vop output does not float: its (-) wire is joined to ground");
    else if (!flows(amperes, output))
        self_check_find(survey->check, "nothing comes from the %s output: check both of its wires",
                        OUTPUT_NAMES[output]);
    else if (volts > -VOLTS_OFF_BY)
        stuck_open(survey, PATHS[output].feed);
    else
        self_check_find(survey->check, "the wires of the %s output are reversed: exchange them",
                        OUTPUT_NAMES[output]);
}

static void check_feeds_close(RelayTest *survey)
{
    for (size_t i = 0; i < G_N_ELEMENTS(OUTPUTS) && is_sound(survey); i++)
        check_feed_closes(survey, OUTPUTS[i]);
}

static void judge_current(const RelayTest *survey, Output output, double amperes)
{
    if (!flows(amperes, output) && output == OUTPUT_VDD)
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
}

static void check_ammeter(RelayTest *survey)
{
    double amperes[OUTPUT_COUNT];
    for (Output output = 0; output < OUTPUT_COUNT; output++)
        amperes[output] = read_amperes(survey, PATHS[output].series);
    bool witnessed = flows(amperes[OUTPUT_VOP], OUTPUT_VOP) ||
                     flows(amperes[OUTPUT_BACKLIGHT], OUTPUT_BACKLIGHT);
    if (!witnessed && !flows(amperes[OUTPUT_VDD], OUTPUT_VDD))
        self_check_find(survey->check,
                        "the meter finds no current anywhere: check its fuse and I lead");
    else if (!witnessed)
        self_check_find(survey->check,
                        "the witness resistor R1 is missing between the wires A and K");
    else if (amperes[OUTPUT_VOP] + amperes[OUTPUT_BACKLIGHT] < 0)
        self_check_find(survey->check, "the meter's current leads are reversed: exchange them");
    else
        for (Output output = 0; output < OUTPUT_COUNT; output++)
            judge_current(survey, output, amperes[output]);
}

static void check_bus_levels(RelayTest *survey)
{
    static const unsigned LEVELS[] = {RELAY_BUS_80, RELAY_BUS_70};
    const unsigned route = RELAY_VDD | RELAY_SENSE_BUS;
    double full = read_volts(survey, route);
    for (size_t i = 0; i < G_N_ELEMENTS(LEVELS); i++) {
        if (near(full, bus_volts(LEVELS[i])))
            stuck_closed(survey, LEVELS[i]);
        else if (near(full, bus_volts(0)) &&
                 !near(read_volts(survey, route | LEVELS[i]), bus_volts(LEVELS[i])))
            stuck_open(survey, LEVELS[i]);
    }
    if (is_sound(survey) && !near(full, bus_volts(0)))
        self_check_find(survey->check,
                        "the bus's supply is %s instead of %s: check the converter U7 and the "
                        "op-amps U8",
                        quantity_text(full, UNIT_VOLT).text,
                        quantity_text(bus_volts(0), UNIT_VOLT).text);
}

static void check_signs(RelayTest *survey)
{
    if (!shows(survey, RELAY_VDD | RELAY_VOP | RELAY_FOLLOWER, SIGN_FOLLOWER))
        stuck_open(survey, RELAY_FOLLOWER);
    if (!shows(survey, RELAY_VDD, SIGN_VDD) || shows(survey, 0, SIGN_VDD))
        self_check_find(survey->check, "the Mega's pin A6 does not follow VDD: check its wire and "
                                       "the detector");
}

bool self_check_relays(Bench *bench, double zero_amperes, SelfCheck *check, bool *vdd_sound,
                       GError **error)
{
    static void (*const STAGES[])(RelayTest *) = {
        check_follower_relay, check_ammeter_at_rest, check_voltmeter_at_rest, check_reference,
        check_routes,         check_feeds_open,      check_feeds_close,       check_bus_levels,
        check_ammeter,        check_signs,
    };
    RelayTest survey = {bench, check, zero_amperes, NULL};
    check->made = true;
    for (size_t i = 0; i < G_N_ELEMENTS(STAGES) && is_sound(&survey); i++) {
        STAGES[i](&survey);
        *vdd_sound |= STAGES[i] == check_bus_levels && is_sound(&survey);
    }
    if (!survey.error)
        return true;
    g_propagate_error(error, survey.error);
    return false;
}
