#include "station/timing/parallel.h"

enum {
    /* The busy, off and reset flags may change while the status is being read. */
    STATUS_FLAGS = 0xB0,
    STROBES_8080 = SIGNAL_BIT(SIGNAL_WR) | SIGNAL_BIT(SIGNAL_RD),
};

void parallel_init(ParallelBus *self, const DisplaySetup *display, TransferLog *log)
{
    Bus bus = display->bus;
    *self = (ParallelBus){.bus = bus, .log = log, .address_changed = NEVER, .data_changed = NEVER};
    self->address_lines = SIGNAL_BIT(SIGNAL_RS);
    if (bus == BUS_6800)
        self->address_lines |= SIGNAL_BIT(SIGNAL_RW) | SELECT_LINES;
    /* CS3 is not captured. It is taken to be active while CS1 and CS2 are not. */
    for (unsigned lines = 0; lines < G_N_ELEMENTS(self->chips_of); lines++)
        self->chips_of[lines] = (uint8_t)display_selected_chips(display, lines ? lines : 1 << 2);
    parallel_restart(self);
}

static uint8_t strobe_chips(const ParallelBus *self)
{
    return self->chips_of[select_lines(self->strobe.selects)];
}

void parallel_restart(ParallelBus *self)
{
    self->strobe.start = self->strobe.end = NEVER;
    self->address_held = self->data_held = NEVER;
    self->unclaimed = NEVER;
}

/* Returns the strobe lines that are active. On the 8080 bus, the chip must be selected too. */
static unsigned strobes(const ParallelBus *self, unsigned state)
{
    if (self->bus == BUS_6800)
        return state & SIGNAL_BIT(SIGNAL_E);
    return state & SELECT_LINES ? ~state & STROBES_8080 : 0;
}

/* The 6800 bus has one limit for both directions. */
static bool has_read_limits(const ParallelBus *self)
{
    return self->bus == BUS_8080 && self->strobe.reading;
}

static void start_strobe(ParallelBus *self, int64_t time)
{
    self->strobe.idle_before = has_read_limits(self) ? INTERVAL_READ_IDLE : INTERVAL_IDLE;
    self->strobe.previous_start = self->strobe.start;
    self->strobe.previous_end = self->strobe.end;
    self->strobe.start = time;
    self->strobe.selects = 0;
    self->strobe.address_set = self->address_changed;
    self->strobe.first_change = self->strobe.last_change = self->strobe.answered = NEVER;
    self->strobe.pulled_low = false;
}

void parallel_reselect(ParallelBus *self, uint16_t state)
{
    if (self->bus == BUS_8080) {
        self->strobe.start = self->strobe.end = NEVER;
        start_strobe(self, self->unclaimed);
    }
    self->strobe.selects = state & SELECT_LINES;
}

static void follow_strobe(ParallelBus *self, unsigned before, Edge edge)
{
    unsigned changed = before ^ edge.state;
    self->strobe.selects |= edge.state & SELECT_LINES;

    if (changed & self->address_lines && edge.time != self->strobe.start) {
        if (self->strobe.first_change == NEVER)
            self->strobe.first_change = edge.time;
        self->strobe.last_change = edge.time;
    }
    unsigned answer = changed & DATA_LINES;
    if (!(edge.state & SIGNAL_BIT(SIGNAL_RS)))
        answer &= ~(unsigned)STATUS_FLAGS;
    if (answer) {
        self->strobe.answered = edge.time;
        self->strobe.pulled_low |= (answer & before) != 0;
    }
}

/* An address that changes during the strobe gives a negative time. It counts as set-up if the
 * change is nearer to the strobe's start, and otherwise as hold. */
static void measure_address(ParallelBus *self, Tally *tally)
{
    int64_t start = self->strobe.start, end = self->strobe.end, set = self->strobe.address_set;
    int64_t first = self->strobe.first_change, last = self->strobe.last_change;
    self->address_held = end;
    if (first != NEVER && last - start < end - first) {
        set = last;
    } else if (first != NEVER) {
        tally_end(tally, INTERVAL_ADDRESS_HOLD, &self->address_held, first);
    }
    tally_add(tally, INTERVAL_ADDRESS_SETUP, set, start);
}

/* The data is valid no sooner than its last change. A line that rises may have been raised by a
 * pull-up, so only one that falls shows that the module has answered. */
static void measure_read(ParallelBus *self, Tally *tally)
{
    tally->reads++;
    tally_add(tally, INTERVAL_READ_DELAY, self->strobe.start, self->strobe.answered);
    tally->chips_read |= strobe_chips(self);
    if (self->strobe.pulled_low)
        tally->chips_answered |= strobe_chips(self);
}

/* `state` is the last state during the strobe. */
static void note_transfer(const ParallelBus *self, unsigned state)
{
    static const TransferKind kinds[2][2] = {{TRANSFER_COMMAND, TRANSFER_WRITE},
                                             {TRANSFER_STATUS, TRANSFER_READ}};
    unsigned flags = self->strobe.first_change != NEVER ? TRANSFER_ADDRESS_CHANGED : 0;
    if (self->bus == BUS_8080 && !(state & STROBES_8080))
        flags |= TRANSFER_BOTH_STROBES;
    transfer_note(self->log, self->strobe.end, kinds[self->strobe.reading][state >> SIGNAL_RS & 1],
                  state & DATA_LINES, strobe_chips(self), flags);
}

static void end_strobe(ParallelBus *self, Tally *tally, unsigned before, int64_t time)
{
    int64_t start = self->strobe.start;
    self->strobe.end = time;
    if (start == NEVER)
        return;
    if (!strobe_chips(self)) {
        tally->unselected++;
        return;
    }
    note_transfer(self, before);
    tally_add(tally, INTERVAL_CYCLE, self->strobe.previous_start, start);
    tally_add(tally, self->strobe.idle_before, self->strobe.previous_end, start);
    tally_add(tally, has_read_limits(self) ? INTERVAL_READ_ACTIVE : INTERVAL_ACTIVE, start, time);
    measure_address(self, tally);
    if (self->strobe.reading) {
        measure_read(self, tally);
    } else {
        tally->writes++;
        tally_add(tally, INTERVAL_DATA_SETUP, self->data_changed, time);
        self->data_held = time;
    }
}

/* A change in the same sample as the end of a strobe counts as after it. A change in the same
 * sample as the start counts as before it. The hold or set-up time is then zero. */
static void step(ParallelBus *self, Tally *tally, uint16_t before, Edge edge)
{
    unsigned was = strobes(self, before), is = strobes(self, edge.state);
    unsigned changed = before ^ edge.state;
    if (was && was != is) {
        self->strobe.reading = before & SIGNAL_BIT(SIGNAL_RW); /* on the 8080 bus, WR is idle */
        end_strobe(self, tally, before, edge.time);
    }
    if (changed & self->address_lines) {
        tally_end(tally, INTERVAL_ADDRESS_HOLD, &self->address_held, edge.time);
        self->address_changed = edge.time;
    }
    if (changed & DATA_LINES) {
        tally_end(tally, INTERVAL_DATA_HOLD, &self->data_held, edge.time);
        self->data_changed = edge.time;
    }
    if (is && was != is)
        start_strobe(self, edge.time);
    if (is) {
        follow_strobe(self, before, edge);
        self->unclaimed = NEVER;
    } else if (self->bus == BUS_8080 && changed & STROBES_8080) {
        tally->unselected += self->unclaimed != NEVER;
        self->unclaimed = changed & before & STROBES_8080 ? edge.time : NEVER;
    }
}

void parallel_feed(ParallelBus *self, Tally *tally, uint16_t before, const Edge *edges, int count)
{
    for (int i = 0; i < count; before = edges[i++].state)
        step(self, tally, before, edges[i]);
}
