#include "station/timing/analyser.h"

#include <math.h>
#include <string.h>

/* In s. A shorter release between two resets is bounce from a rising supply. */
static const double SHORTEST_RELEASE = 1e-3;

void analyser_init(Analyser *self, const DisplaySetup *display, const EdgeSource *source,
                   const Tally *empty, Decoder *decoder)
{
    *self = (Analyser){.tally = *empty, .settled = *empty, .bus = display->bus, .decoder = decoder};
    self->log = g_new0(TransferLog, 1);
    parallel_init(&self->parallel, display, self->log);
    spi_init(&self->spi, self->log);
    self->reset.shortest_release = (int64_t)ceil(SHORTEST_RELEASE * source->rate);
    self->reset.fell = self->reset.rose = self->reset.from = self->reset.to = NEVER;

    uint16_t selects = select_signals(display_select_lines(display));
    self->selects = selects & source->signals;
    self->inverted = display->select_high ? 0 : self->selects;
    self->used = (uint16_t) ~(SELECT_LINES & ~selects);

    /* A chip select that was not captured is assumed to be active. Reset, RD and WR are assumed to
     * be idle. */
    uint16_t high = selects | SIGNAL_BIT(SIGNAL_RST);
    if (display->bus == BUS_8080)
        high |= SIGNAL_BIT(SIGNAL_RD) | SIGNAL_BIT(SIGNAL_WR);
    self->assumed_high = high & (uint16_t)~source->signals;
}

void analyser_init_inverted(Analyser *self, const Analyser *original, const Tally *empty)
{
    *self = *original;
    self->tally = self->settled = *empty;
    self->decoder = NULL;
    self->log = g_new0(TransferLog, 1);
    self->log_room = self->log_settled = 0;
    self->inverted ^= self->selects;
    self->state ^= self->selects;
    self->parallel.log = self->log;
    parallel_reselect(&self->parallel, self->state);
    spi_init(&self->spi, self->log);
}

void analyser_clear(Analyser *self)
{
    if (self->log)
        g_free(self->log->items);
    g_free(self->log);
}

static void drop_noise(Analyser *self)
{
    for (; self->log_settled < self->log->count; self->log_settled++)
        self->log->items[self->log_settled].flags |= TRANSFER_NOISE;
    self->noise_cycles +=
        self->tally.writes + self->tally.reads - self->settled.writes - self->settled.reads;
    self->tally = self->settled;
}

/* One pulse that is long enough resets the chip, even if the line bounces around it. If the capture
 * missed the start of the reset, it may have missed that pulse too, so a short pulse proves
 * nothing. */
static void measure_reset(Analyser *self)
{
    int64_t from = self->reset.from, to = self->reset.to;
    int64_t too_short = self->tally.lengths[INTERVAL_RESET].fails_below;
    if (from != NEVER && !(self->reset.cut && to - from < too_short))
        tally_add(&self->tally, INTERVAL_RESET, from, to);
    self->reset.from = self->reset.to = NEVER;
    self->reset.cut = false;
}

static bool release_has_lasted(const Analyser *self, int64_t time)
{
    return self->reset.rose == NEVER || time - self->reset.rose >= self->reset.shortest_release;
}

static void reset_falls(Analyser *self, int64_t time)
{
    if (release_has_lasted(self, time)) {
        self->log_settled = self->log->count;
        measure_reset(self);
        self->settled = self->tally;
    }
    self->reset.fell = time;
}

static void reset_rises(Analyser *self, int64_t time)
{
    int64_t fell = self->reset.fell;
    if (fell == NEVER) {
        self->reset.cut = true;
    } else if (self->reset.from == NEVER || time - fell > self->reset.to - self->reset.from) {
        self->reset.from = fell;
        self->reset.to = time;
    }
    self->reset.rose = time;
    drop_noise(self);
    transfer_note(self->log, time, TRANSFER_RESET, 0, 0, 0);
    parallel_restart(&self->parallel);
    spi_restart(&self->spi);
}

static Edge normalised(const Analyser *self, Edge edge)
{
    return (Edge){edge.time, ((edge.state ^ self->inverted) | self->assumed_high) & self->used};
}

static void feed_bus(Analyser *self, const Edge *edges, int count)
{
    if (self->bus == BUS_SPI)
        spi_feed(&self->spi, &self->tally, self->state, edges, count);
    else
        parallel_feed(&self->parallel, &self->tally, self->state, edges, count);
    self->state = edges[count - 1].state;
}

static void feed_reset_edge(Analyser *self, Edge edge)
{
    bool rises = edge.state & SIGNAL_BIT(SIGNAL_RST);
    self->reset_edges++;
    if (!rises)
        reset_falls(self, edge.time);
    feed_bus(self, &edge, 1);
    if (rises)
        reset_rises(self, edge.time);
}

/* Feeds the edges up to the next edge of RST, or that edge alone if it comes first. Returns their
 * number. The buses take edges in batches, to avoid a call for each. */
static int feed_run(Analyser *self, const Edge *edges, int count)
{
    Edge run[256];
    int length = 0;
    for (; length < MIN(count, (int)G_N_ELEMENTS(run)); length++) {
        run[length] = normalised(self, edges[length]);
        if ((run[length].state ^ self->state) & SIGNAL_BIT(SIGNAL_RST))
            break;
    }
    if (length > 0)
        feed_bus(self, run, length);
    else
        feed_reset_edge(self, normalised(self, edges[0]));
    return MAX(length, 1);
}

/* Reserves room in the log. An edge ends at most one cycle and one reset. */
static void make_room(Analyser *self, int edges)
{
    unsigned needed = self->log->count + 2 * (unsigned)edges;
    if (needed > self->log_room) {
        self->log_room = needed + needed / 2;
        self->log->items = g_renew(Transfer, self->log->items, self->log_room);
    }
}

/* Passes the logged transfers to the decoder. It holds back only those of a release that is still
 * shorter than SHORTEST_RELEASE. */
static void pass_to_decoder(Analyser *self, bool released_for_good)
{
    TransferLog *log = self->log;
    if (!(self->state & SIGNAL_BIT(SIGNAL_RST)))
        drop_noise(self);
    else if (released_for_good)
        self->log_settled = log->count;
    if (self->log_settled == 0)
        return;
    if (self->decoder)
        decoder_feed(self->decoder, log->items, self->log_settled);
    log->count -= self->log_settled;
    memmove(log->items, log->items + self->log_settled, log->count * sizeof *log->items);
    self->log_settled = 0;
}

void analyser_feed(Analyser *self, const Edge *edges, int count)
{
    make_room(self, count);
    int done = 0;
    if (!self->started && count > 0) {
        self->state = normalised(self, edges[done++]).state;
        self->started = true;
    }
    while (done < count)
        done += feed_run(self, edges + done, count - done);
    pass_to_decoder(self, count > 0 && release_has_lasted(self, edges[count - 1].time));
}

void analyser_finish(Analyser *self)
{
    if (self->state & SIGNAL_BIT(SIGNAL_RST))
        measure_reset(self);
    pass_to_decoder(self, true);
}
