/* Each parameter of each bus, on waveforms that break one interval at a time. */
#include "tests/station/timing/wave.h"

enum {
    CYCLES = 200,
    ROUNDS = 4
};

/* The one interval that is not to have its usual length, and where it was drawn. */
static struct {
    const char *name;
    int cycle, length, at;
} plant;

/* The end of an interval that begins at `from`. */
static int after(const char *name, int cycle, int from, int usual)
{
    if (cycle != plant.cycle || g_strcmp0(name, plant.name) != 0)
        return from + usual;
    plant.at = from;
    return from + plant.length;
}

/* The start of an interval that ends at `to`. */
static int before(const char *name, int cycle, int to, int usual)
{
    int from = to - after(name, cycle, 0, usual);
    after(name, cycle, from, usual);
    return from;
}

/* Draws a cycle whose strobe starts at `at`, and returns when the next is to start. */
static int draw_cycle(int at, int n, bool read, unsigned chip)
{
    bool is_6800 = part.setup.display.bus == BUS_6800;
    int period = after(is_6800 ? "e_cycle" : "cycle", n, at, 180) - at;
    int end = after(is_6800 ? "e_high" : read ? "rd_low" : "wr_low", n, at, period / 2);
    pulse(is_6800 ? E : read ? RD : WR, at, end);
    pulse(RS | chip | (is_6800 && read ? RW : 0), before("address_setup", n, at, 15),
          after("address_hold", n, end, 12));
    if (read)
        pulse(DATA, after("read_delay", n, at, 10), end + 1);
    else
        pulse(1U << n % 8, before("data_setup", n, end, 25), after("data_hold", n, end, 14));
    return after(is_6800 ? "e_low" : read ? "rd_high" : "wr_high", n, end, period - period / 2);
}

static int draw_byte(int at, int n)
{
    int first = at, last = at;
    for (int bit = 0; bit < 8; bit++) {
        int planted = bit == n % 7 ? n : -1;
        int period = after("scl_period", planted, at, 180) - at;
        int fall = after("scl_high", planted, at, period / 2);
        pulse(SCL, at, fall);
        pulse(SI, before("data_setup", planted, at, 25), after("data_hold", planted, at, 14));
        last = at;
        at = after("scl_low", planted, fall, period - period / 2);
    }
    pulse(RS, before("address_setup", n, last, 15), after("address_hold", n, last, 12));
    pulse(CS1, before("cs_setup", n, first, 30), after("cs_hold", n, last, 100));
    return at + 100;
}

/* A reset, then CYCLES cycles; on a parallel bus the odd ones are reads. Returns the end. */
static int draw_burst(int at)
{
    pulse(RST, at, after("reset_pulse", plant.cycle, at, 200));
    at += 300;
    for (int n = 0; n < CYCLES; n++) {
        Bus bus = part.setup.display.bus;
        at = bus == BUS_SPI ? draw_byte(at, n)
                            : draw_cycle(at, n, n % 2, bus == BUS_6800 && n & 2 ? CS2 : CS1);
    }
    return at;
}

/* With `astride`, a block of EDGE_CHUNK samples ends within the interval or on one of its edges. */
static void plant_and_judge(Bus bus, const char *name, int samples, bool astride)
{
    bool in_read = g_str_has_prefix(name, "rd_") || g_str_has_prefix(name, "read_");
    plant.name = name;
    plant.length = samples;
    plant.cycle = 2 * g_test_rand_int_range(0, CYCLES / 2 - 1) + in_read;
    int at = g_test_rand_int_range(1, EDGE_CHUNK);
    if (astride) {
        draw_burst(at);
        at += EDGE_CHUNK - (plant.at + g_test_rand_int_range(0, samples + 2)) % EDGE_CHUNK;
    }
    start(bus);
    judge_window(0, draw_burst(at), ALL);
    plant.name = NULL;
}

static void check_planted(Bus bus, const char *name, int samples, const char *expected,
                          bool astride)
{
    plant_and_judge(bus, name, samples, astride);
    g_test_message("%s %s of %d samples at %d", BUS_NAMES[bus], name, samples, plant.at);
    assert_outcome(name, expected);
    assert_worst(name, samples);
    g_assert_cmpint(found(name)->from, ==, plant.at);
    g_assert_cmpuint(found(name)->violations, ==, g_str_equal(expected, "fail"));
    if (found(name)->violations > 0)
        g_assert_cmpint(lround(found(name)->first_violation * RATE), ==, plant.at);
    if (!g_str_equal(expected, "pass"))
        g_assert_true(timing_report_worst(report, true) == found(name));
    g_assert_cmpstr(outcome_name(timing_report_outcome(report)), ==, expected);
    g_assert_cmpuint(report->reads, ==, bus == BUS_SPI ? 0 : CYCLES / 2);
    g_assert_cmpuint(report->writes + report->reads, ==, CYCLES);
    g_assert_cmpuint(report->unselected, ==, 0);
    for (guint i = 0; i < report->parameters->len; i++) {
        const TimingParameter *other = &g_array_index(report->parameters, TimingParameter, i);
        if (other != found(name))
            assert_outcome(other->limit->name, other->visible ? "pass" : "not_measured");
    }
}

static void test_each_limit_from_both_sides(void)
{
    for (Bus bus = 0; BUS_NAMES[bus]; bus++) {
        for (size_t i = 0; i < G_N_ELEMENTS(LIMITS) * ROUNDS; i++) {
            const char *name = LIMITS[i / ROUNDS].name;
            int limit = LIMITS[i / ROUNDS].limit, worse = g_str_equal(name, "read_delay") ? 1 : -1;
            if (!g_strrstr(LIMITS[i / ROUNDS].buses, BUS_NAMES[bus]))
                continue;
            check_planted(bus, name, limit - worse, "pass", i % 2);
            g_assert_cmpfloat(found(name)->margin, ==, 10e-9);
            g_assert_true(isnan(found(name)->settling_rate));
            check_planted(bus, name, limit, "unresolved", i % 2);
            g_assert_true(found(name)->margin == 0 && isnan(found(name)->settling_rate));
            check_planted(bus, name, limit + worse, "unresolved", i % 2);
            g_assert_cmpfloat(found(name)->settling_rate, ==, 2 * RATE);
            check_planted(bus, name, limit + 2 * worse, "fail", i % 2);
            g_assert_cmpfloat(found(name)->margin, ==, -20e-9);
        }
    }
}

static void test_a_window_may_start_and_end_anywhere(void)
{
    for (Bus bus = 0; BUS_NAMES[bus]; bus++) {
        start(bus);
        draw_burst(10);
        for (int from = 0; from < 2000; from += 7) {
            judge_window(from, from + g_test_rand_int_range(4000, 6000), ALL);
            g_assert_cmpint(timing_report_outcome(report), ==, OUTCOME_PASS);
            assert_worst("address_setup", 15);
            assert_worst("data_setup", 25);
        }
    }
}

static void test_address_that_changes_during_the_strobe(void)
{
    for (Bus bus = BUS_6800; bus <= BUS_8080; bus++) {
        start(bus);
        draw_cycle(1000, 0, false, CS1);
        draw_cycle(2000, 0, false, CS1);
        pulse(RS, 985, 1004);
        pulse(RS, 2085, 2102);
        judge();
        assert_worst("address_setup", -4);
        assert_worst("address_hold", -5);
        g_assert_cmpuint(found("address_setup")->violations, ==, 1);
        g_assert_cmpuint(found("address_hold")->violations, ==, 1);
        g_assert_cmpint(lround(found("address_hold")->first_violation * RATE), ==, 2085);
    }
}

static void test_other_devices_cycles_are_not_judged(void)
{
    for (Bus bus = 0; BUS_NAMES[bus]; bus++) {
        start(bus);
        for (int n = 0; n < 16; n++)
            pulse(bus == BUS_SPI ? SCL : E, 100 + 4 * n, 102 + 4 * n);
        judge();
        g_assert_cmpuint(report->writes + report->reads, ==, 0);
        g_assert_cmpint(timing_report_outcome(report), ==, OUTCOME_UNRESOLVED);
        g_assert_cmpuint(report->unselected, ==, 16);
        g_assert_true(found(bus == BUS_SPI    ? "scl_high"
                            : bus == BUS_8080 ? "rd_low"
                                              : "e_high")
                          ->hidden);
        judge_window(0, 1000, (uint16_t)(ALL & ~CS1));
        g_assert_cmpint(timing_report_outcome(report), ==, OUTCOME_FAIL);
    }
}

/* A read from 1000 to 1090 in which the data lines stay as they are. */
static void draw_silent_read(unsigned address)
{
    start(BUS_6800);
    pulse(RW | address, 900, 1200);
    pulse(E, 1000, 1090);
}

static void test_read_delay_needs_an_answer(void)
{
    draw_silent_read(RS | CS1);
    judge();
    assert_outcome("read_delay", "not_measured");
    g_assert_true(found("read_delay")->module_driven && !found("e_high")->module_driven);

    pulse(DATA, 800, 1005); /* pull-ups */
    judge();
    assert_outcome("read_delay", "not_measured");

    pulse(DATA, 1012, 1100);
    judge();
    assert_outcome("read_delay", "pass");
    assert_worst("read_delay", 12);

    pulse(1, 1040, 1100); /* one slow line */
    judge();
    assert_outcome("read_delay", "fail");

    draw_silent_read(RS | CS1);
    draw_cycle(2000, 0, true, CS2);
    judge();
    assert_outcome("read_delay", "unresolved");
}

static void test_busy_may_end_during_a_status_read(void)
{
    draw_silent_read(CS1);
    pulse(0x7F, 1010, 1100);
    pulse(0x80, 1060, 1100);
    judge();
    assert_worst("read_delay", 10);
}

static void check_runt_between_resets(int release, uint64_t noise, const char *expected)
{
    start(BUS_6800);
    pulse(RST, 100, 300);
    pulse(E | CS1, 150, 152);
    pulse(E | CS1, 500, 502);
    pulse(RST, 300 + release, 302 + release);
    draw_cycle(3 * MILLISECOND, 0, false, CS1);
    judge();
    g_assert_cmpuint(report->noise_cycles, ==, noise);
    g_assert_cmpuint(report->writes, ==, 3 - noise);
    g_assert_cmpuint(report->reset_edges, ==, 4);
    assert_outcome("e_high", expected);
    assert_outcome("reset_pulse", expected);
}

static void test_power_up_noise(void)
{
    check_runt_between_resets(MILLISECOND - 1, 2, "pass");
    check_runt_between_resets(MILLISECOND, 1, "fail");
}

static void test_short_resets_do_not_add_up(void)
{
    start(BUS_6800);
    pulse(RST, 100, 130);
    pulse(RST, 140, 175);
    judge();
    assert_outcome("reset_pulse", "fail");
    assert_worst("reset_pulse", 35);
    judge_window(120, 1000, ALL);
    assert_outcome("reset_pulse", "not_measured");
}

static void test_direction_and_selects_are_address(void)
{
    const unsigned lines[] = {RW, CS1, CS2};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        start(BUS_6800);
        pulse(CS1 | CS2, 100, 2000);
        pulse(E, 1000, 1090);
        pulse(lines[i], 995, 1091);
        judge();
        assert_worst("address_setup", 5);
        assert_worst("address_hold", 1);
    }
}

/* The capture starts four bits into a byte, so its eighth clock is not a byte's. */
static void test_spi_address_needs_known_bytes(void)
{
    start(BUS_SPI);
    pulse(CS1, 0, LENGTH);
    for (int n = 0; n < 12; n++)
        pulse(SCL, 1000 + 200 * n, 1100 + 200 * n);
    pulse(RS, 2399, 2401);
    judge();
    assert_outcome("address_setup", "not_measured");

    pulse(RST, 100, 300);
    judge();
    assert_outcome("address_setup", "fail");
    assert_outcome("address_hold", "fail");
}

static void test_cycles_cut_by_a_reset(void)
{
    start(BUS_6800);
    pulse(CS1, 0, LENGTH);
    pulse(RST, 100, 300);
    pulse(E, 298, 302);
    draw_cycle(1000, 0, false, 0);
    pulse(RST, 2 * MILLISECOND, LENGTH); /* the supply falls */
    pulse(E, 2 * MILLISECOND + 10, 2 * MILLISECOND + 12);
    judge();
    g_assert_cmpuint(report->writes, ==, 1);
    assert_worst("e_high", 90);
}

/* With two chips that take turns, the wrong polarity only swaps them, until both are selected at
 * once. With one chip, its cycles disappear altogether. */
static void test_wrong_polarity_shows_what_it_hides(void)
{
    for (int round = 0; round < 60; round++) {
        Bus bus = round % 2;
        start(bus);
        int end = bus == BUS_6800 ? draw_burst(10) : 10;
        pulse(CS1 | CS2, end, end + 200);
        pulse(bus == BUS_6800 ? E : WR, end + 50, end + 60);
        part.setup.display.select_high = !part.setup.display.select_high;
        judge_window(0, end + 300, ALL);
        g_assert_cmpuint(report->unselected, ==, 1);
        for (guint i = 0; i < report->parameters->len; i++) {
            const TimingParameter *it = &g_array_index(report->parameters, TimingParameter, i);
            g_assert_cmpint(it->violations, ==, 0);
            g_assert_true(it->hidden == (it == found(bus == BUS_6800 ? "e_high" : "wr_low")));
        }
    }
}

static void test_a_glitch_is_a_violation_only_while_selected(void)
{
    start(BUS_6800);
    draw_cycle(1000, 0, false, CS1);
    pulse(E, 2000, 2001);
    judge();
    assert_outcome("e_high", "pass");
    pulse(CS2, 1900, 2100);
    judge();
    assert_outcome("e_high", "fail");
}

/* Whichever lines are left out, nothing fails, and a parameter that drops out says what it lacks.
 */
static void test_any_signals_may_be_missing(void)
{
    for (int round = 0; round < 90; round++) {
        Bus bus = round % 3;
        start(bus);
        int end = draw_burst(10);
        unsigned needed = bus == BUS_SPI ? SCL : bus == BUS_8080 ? WR : E | RW;
        judge_window(0, end, (uint16_t)((g_test_rand_int() & ALL) | needed));
        g_assert_cmpint(timing_report_outcome(report), ==, OUTCOME_PASS);
        for (guint i = 0; i < report->parameters->len; i++) {
            const TimingParameter *it = &g_array_index(report->parameters, TimingParameter, i);
            bool unframed =
                report->traffic.unframed > 0 && g_str_has_prefix(it->limit->name, "address");
            g_assert_cmpuint(it->missing & window.signals, ==, 0);
            g_assert_true(it->outcome == OUTCOME_PASS || !it->visible || it->missing || unframed);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    set_limits();
    g_test_add_func("/timing/each-limit", test_each_limit_from_both_sides);
    g_test_add_func("/timing/window", test_a_window_may_start_and_end_anywhere);
    g_test_add_func("/timing/address-during-strobe", test_address_that_changes_during_the_strobe);
    g_test_add_func("/timing/other-devices", test_other_devices_cycles_are_not_judged);
    g_test_add_func("/timing/read-delay", test_read_delay_needs_an_answer);
    g_test_add_func("/timing/status-read", test_busy_may_end_during_a_status_read);
    g_test_add_func("/timing/power-up-noise", test_power_up_noise);
    g_test_add_func("/timing/short-resets", test_short_resets_do_not_add_up);
    g_test_add_func("/timing/address-lines", test_direction_and_selects_are_address);
    g_test_add_func("/timing/spi-framing", test_spi_address_needs_known_bytes);
    g_test_add_func("/timing/cut-by-reset", test_cycles_cut_by_a_reset);
    g_test_add_func("/timing/wrong-polarity", test_wrong_polarity_shows_what_it_hides);
    g_test_add_func("/timing/glitch", test_a_glitch_is_a_violation_only_while_selected);
    g_test_add_func("/timing/missing-signals", test_any_signals_may_be_missing);
    return g_test_run();
}
