/* Draws waveforms whose every interval is known, and judges them. Times are in samples of 10 ns. */
#pragma once

#include "station/timing/timing.h"

#include <math.h>
#include <string.h>

enum {
    RATE = 100000000,
    LENGTH = 400000,
    MILLISECOND = RATE / 1000,
};
enum {
    ALL = SIGNAL_BIT(SIGNAL_COUNT) - 1,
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
static uint16_t flips[LENGTH], levels[LENGTH];
static Capture window; /* what was judged last */
static DecoderListener listener;
static TimingReport *report;

static inline void start(Bus bus)
{
    static const uint16_t idle[] = {
        [BUS_6800] = DATA | RST, [BUS_8080] = DATA | RST | RD | WR | CS1, [BUS_SPI] = RST | CS1};
    part.setup.display = (DisplaySetup){.bus = bus,
                                        .chip = chip_named(bus == BUS_6800 ? "KS0108" : "ST7565R"),
                                        .size = {128, 64},
                                        .select_high = bus == BUS_6800};
    memset(flips, 0, sizeof flips);
    flips[0] = idle[bus];
}

/* Inverts `lines` from one time until another. */
static inline void pulse(unsigned lines, int from, int to)
{
    flips[from] ^= (uint16_t)lines;
    if (to < LENGTH)
        flips[to] ^= (uint16_t)lines;
}

/* Gives another source's edges in chunks of random size, so that a chunk may end anywhere. */
typedef struct {
    EdgeSource source, *whole;
    Edge edges[EDGE_CHUNK];
    int count, given, most;
} ChunkedSource;

static inline int read_random_chunk(EdgeSource *source, Edge *edges, GError **error)
{
    ChunkedSource *self = (ChunkedSource *)source;
    if (self->given == self->count) {
        self->count = self->whole->read(self->whole, self->edges, error);
        self->given = 0;
    }
    int wanted = g_test_rand_int_range(1, self->most + 1);
    int count = MIN(wanted, self->count - self->given);
    memcpy(edges, self->edges + self->given, (size_t)count * sizeof *edges);
    self->given += count;
    return count;
}

static inline void judge_window(int from, int to, uint16_t signals)
{
    for (int i = 0; i < to; i++)
        levels[i] = flips[i] ^ (i > 0 ? levels[i - 1] : 0);
    window = (Capture){RATE, signals, (size_t)(to - from), levels + from};
    g_autoptr(EdgeSource) whole = edge_source_from_capture(&window);
    static ChunkedSource chunks;
    chunks.source = *whole;
    chunks.source.read = read_random_chunk;
    chunks.whole = whole;
    chunks.count = chunks.given = 0;
    chunks.most = 1 << g_test_rand_int_range(0, 15);
    timing_report_free(report);
    report = timing_judge_with_listener(&part, &chunks.source, &listener, NULL);
}

static inline void judge(void)
{
    judge_window(0, LENGTH, ALL);
}

static inline const TimingParameter *found(const char *name)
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

static inline void set_limits(void)
{
    part.limits = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(LIMITS); i++) {
        limits[i] =
            (Limit){(char *)LIMITS[i].name, UNIT_SECOND, NAN, NAN, NAN, NAN, .ceiling = NAN};
        *(g_str_equal(LIMITS[i].name, "read_delay") ? &limits[i].max : &limits[i].min) =
            (double)LIMITS[i].limit / RATE;
        g_ptr_array_add(part.limits, &limits[i]);
    }
}
