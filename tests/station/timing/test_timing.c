/* Draws waveforms whose every interval is known, and judges them. Times are in samples of 10 ns. */
#include "station/timing/timing.h"

#include <math.h>

enum {
    RATE = 100000000,
    LENGTH = 400000,
    MILLISECOND = RATE / 1000,
    CYCLES = 200,
    ROUNDS = 4
};
enum {
    DATA = 0xFF,
    E = SIGNAL_BIT(SIGNAL_E),
    RW = SIGNAL_BIT(SIGNAL_RW),
    RS = SIGNAL_BIT(SIGNAL_RS),
    CS1 = SIGNAL_BIT(SIGNAL_CS1),
    CS2 = SIGNAL_BIT(SIGNAL_CS2),
    RST = SIGNAL_BIT(SIGNAL_RST),
    RD = SIGNAL_BIT(SIGNAL_RD),
    WR = SIGNAL_BIT(SIGNAL_WR),
    SCL = SIGNAL_BIT(SIGNAL_SCL),
    SI = SIGNAL_BIT(SIGNAL_SI),
};

/* Limits that are far enough apart for each to be broken alone. Only read_delay is a maximum. */
static const struct {
    const char *name;
    int limit;
    const char *buses;
} LIMITS[] = {
    {"e_cycle", 100, "6800"},
    {"e_high", 30, "6800"},
    {"e_low", 36, "6800"},
    {"cycle", 100, "8080"},
    {"wr_low", 30, "8080"},
    {"wr_high", 36, "8080"},
    {"rd_low", 33, "8080"},
    {"rd_high", 40, "8080"},
    {"scl_period", 100, "spi"},
    {"scl_high", 30, "spi"},
    {"scl_low", 36, "spi"},
    {"cs_setup", 17, "spi"},
    {"cs_hold", 21, "spi"},
    {"address_setup", 11, "6800 8080 spi"},
    {"address_hold", 3, "6800 8080 spi"},
    {"data_setup", 14, "6800 8080 spi"},
    {"data_hold", 7, "6800 8080 spi"},
    {"read_delay", 20, "6800 8080"},
    {"reset_pulse", 50, "6800 8080 spi"},
    {"read_hold", 2, ""},
    {"edge_time", 2, ""},
};

static Limit limits[G_N_ELEMENTS(LIMITS)];
static Part part;
static uint16_t flips[LENGTH];
static TimingReport *report;

/* The one interval that is not to have its usual length. */
static struct {
    const char *name;
    int cycle, length;
} plant;

static void start(Bus bus)
{
    static const uint16_t idle[] = {
        [BUS_6800] = DATA | RST, [BUS_8080] = DATA | RST | RD | WR | CS1, [BUS_SPI] = RST | CS1};
    part.setup.display = (DisplaySetup){.bus = bus,
                                        .chip = bus == BUS_6800 ? CHIP_KS0108 : CHIP_ST7565R,
                                        .select_high = bus == BUS_6800};
    for (int i = 0; i < LENGTH; i++)
        flips[i] = i == 0 ? idle[bus] : 0;
    plant.name = "";
}

/* Inverts `lines` from one time until another. */
static void pulse(unsigned lines, int from, int to)
{
    flips[from] ^= (uint16_t)lines;
    if (to < LENGTH)
        flips[to] ^= (uint16_t)lines;
}

static void judge_window(int from, int to, uint16_t signals)
{
    static uint16_t samples[LENGTH];
    for (int i = 0; i < to; i++)
        samples[i] = flips[i] ^ (i > 0 ? samples[i - 1] : 0);
    Capture capture = {RATE, signals, (size_t)(to - from), samples + from};
    timing_report_free(report);
    report = timing_judge_capture(&part, &capture);
}

static void judge(void)
{
    judge_window(0, LENGTH, SIGNAL_BIT(SIGNAL_COUNT) - 1);
}

static const TimingParameter *found(const char *name)
{
    for (guint i = 0; i < report->parameters->len; i++)
        if (g_str_equal(g_array_index(report->parameters, TimingParameter, i).limit->name, name))
            return &g_array_index(report->parameters, TimingParameter, i);
    g_error("%s is not in the report", name);
}

#define assert_outcome(name, expected) \
    g_assert_cmpstr(outcome_name(found(name)->outcome), ==, expected)
#define assert_worst(name, samples) \
    g_assert_cmpint(lround(found(name)->worst.value *RATE), ==, samples)

static int length(const char *name, int cycle, int usual)
{
    return cycle == plant.cycle && g_str_equal(name, plant.name) ? plant.length : usual;
}

/* Draws a cycle whose strobe starts at `at`, and returns when the next is to start. */
static int draw_cycle(int at, int n, bool read, unsigned chip)
{
    bool is_6800 = part.setup.display.bus == BUS_6800;
    int period = length(is_6800 ? "e_cycle" : "cycle", n, 180);
    int end = at + length(is_6800 ? "e_high" : read ? "rd_low" : "wr_low", n, period / 2);
    pulse(is_6800 ? E : read ? RD : WR, at, end);
    pulse(RS | chip | (is_6800 && read ? RW : 0), at - length("address_setup", n, 15),
          end + length("address_hold", n, 12));
    if (read)
        pulse(DATA, at + length("read_delay", n, 10), end + 1);
    else
        pulse(1U << n % 8, end - length("data_setup", n, 25), end + length("data_hold", n, 14));
    return end + length(is_6800 ? "e_low" : read ? "rd_high" : "wr_high", n, period - period / 2);
}

static int draw_byte(int at, int n)
{
    int first = at, last = at;
    for (int bit = 0; bit < 8; bit++) {
        int planted = bit == n % 7 ? n : -1;
        int period = length("scl_period", planted, 180);
        int fall = at + length("scl_high", planted, period / 2);
        pulse(SCL, at, fall);
        pulse(SI, at - length("data_setup", planted, 25), at + length("data_hold", planted, 14));
        last = at;
        at = fall + length("scl_low", planted, period - period / 2);
    }
    pulse(RS, last - length("address_setup", n, 15), last + length("address_hold", n, 12));
    pulse(CS1, first - length("cs_setup", n, 30), last + length("cs_hold", n, 100));
    return at + 100;
}

/* A reset, then CYCLES cycles; on a parallel bus the odd ones are reads. Returns the end. */
static int draw_burst(int at)
{
    pulse(RST, at, at + length("reset_pulse", plant.cycle, 200));
    at += 300;
    for (int n = 0; n < CYCLES; n++) {
        Bus bus = part.setup.display.bus;
        at = bus == BUS_SPI ? draw_byte(at, n)
                            : draw_cycle(at, n, n % 2, bus == BUS_6800 && n & 2 ? CS2 : CS1);
    }
    return at;
}

static void check_planted(Bus bus, const char *name, int samples, const char *expected)
{
    start(bus);
    bool in_read = g_str_has_prefix(name, "rd_") || g_str_has_prefix(name, "read_");
    plant.name = name;
    plant.length = samples;
    plant.cycle = 2 * g_test_rand_int_range(0, CYCLES / 2 - 1) + in_read;
    draw_burst(g_test_rand_int_range(1, EDGE_CHUNK));
    judge();

    g_test_message("%s %s of %d samples in cycle %d", BUS_NAMES[bus], name, samples, plant.cycle);
    assert_outcome(name, expected);
    assert_worst(name, samples);
    g_assert_cmpuint(found(name)->violations, ==, g_str_equal(expected, "fail"));
    g_assert_cmpstr(outcome_name(timing_report_outcome(report)), ==, expected);
    g_assert_cmpuint(report->reads, ==, bus == BUS_SPI ? 0 : CYCLES / 2);
    g_assert_cmpuint(report->writes + report->reads, ==, CYCLES);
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
            check_planted(bus, name, limit - worse, "pass");
            check_planted(bus, name, limit, "unresolved");
            check_planted(bus, name, limit + worse, "unresolved");
            check_planted(bus, name, limit + 2 * worse, "fail");
        }
    }
}

static void test_a_window_may_start_and_end_anywhere(void)
{
    for (Bus bus = 0; BUS_NAMES[bus]; bus++) {
        start(bus);
        draw_burst(10);
        for (int from = 0; from < 2000; from += 7) {
            judge_window(from, from + g_test_rand_int_range(4000, 6000), 0x3FFF);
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
        judge_window(0, 1000, (uint16_t)(0x3FFF & ~CS1));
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
    judge_window(120, 1000, 0x3FFF);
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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    part.limits = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(LIMITS); i++) {
        limits[i] =
            (Limit){(char *)LIMITS[i].name, UNIT_SECOND, NAN, NAN, NAN, NAN, .ceiling = NAN};
        *(g_str_equal(LIMITS[i].name, "read_delay") ? &limits[i].max : &limits[i].min) =
            (double)LIMITS[i].limit / RATE;
        g_ptr_array_add(part.limits, &limits[i]);
    }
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
    return g_test_run();
}
