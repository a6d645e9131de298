#include "station/timing/spi.h"

static void start_frame(SpiBus *self, int64_t selected)
{
    self->selected = selected;
    self->rose = self->fell = NEVER;
    self->bits = 0;
    self->framed = true;
}

void spi_restart(SpiBus *self)
{
    self->address_held = self->data_held = NEVER;
    start_frame(self, NEVER);
}

void spi_init(SpiBus *self, TransferLog *log)
{
    *self = (SpiBus){.log = log};
    spi_restart(self);
    self->address_changed = self->data_changed = NEVER;
    self->framed = false;
}

static void note(const SpiBus *self, int64_t time, TransferKind kind, unsigned byte)
{
    transfer_note(self->log, time, kind, byte, 1, self->framed ? 0 : TRANSFER_UNFRAMED);
}

static void take_bit(SpiBus *self, Tally *tally, Edge edge)
{
    int64_t time = edge.time;
    tally_end(tally, INTERVAL_SELECT_SETUP, &self->selected, time);
    tally_add(tally, INTERVAL_CYCLE, self->rose, time);
    tally_add(tally, INTERVAL_IDLE, self->fell, time);
    tally_add(tally, INTERVAL_DATA_SETUP, self->data_changed, time);
    self->rose = self->data_held = time;
    self->shifted = self->shifted << 1 | (edge.state >> SIGNAL_SI & 1U);
    if (++self->bits < 8)
        return;
    self->bits = 0;
    tally->writes++;
    note(self, time, edge.state & SIGNAL_BIT(SIGNAL_A0) ? TRANSFER_WRITE : TRANSFER_COMMAND,
         self->shifted);
    if (self->framed) {
        tally_add(tally, INTERVAL_ADDRESS_SETUP, self->address_changed, time);
        self->address_held = time;
    }
}

/* A clock in the same sample as either edge of the select counts as inside it, and a change of SI
 * or A0 in the same sample as a clock counts as before it. Either way the time is zero. */
static void step(SpiBus *self, Tally *tally, uint16_t before, Edge edge)
{
    unsigned changed = before ^ edge.state, rose = changed & edge.state, fell = changed & before;
    if (changed & SIGNAL_BIT(SIGNAL_A0)) {
        tally_end(tally, INTERVAL_ADDRESS_HOLD, &self->address_held, edge.time);
        self->address_changed = edge.time;
    }
    if (changed & SIGNAL_BIT(SIGNAL_SI)) {
        tally_end(tally, INTERVAL_DATA_HOLD, &self->data_held, edge.time);
        self->data_changed = edge.time;
    }
    if (!((before | edge.state) & SIGNAL_BIT(SIGNAL_CS))) {
        tally->unselected += rose >> SIGNAL_SCL & 1;
        return;
    }

    if (rose & SIGNAL_BIT(SIGNAL_CS))
        start_frame(self, edge.time);
    if (rose & SIGNAL_BIT(SIGNAL_SCL))
        take_bit(self, tally, edge);
    if (fell & SIGNAL_BIT(SIGNAL_SCL)) {
        tally_add(tally, INTERVAL_ACTIVE, self->rose, edge.time);
        self->fell = edge.time;
    }
    if (fell & SIGNAL_BIT(SIGNAL_CS)) {
        tally_add(tally, INTERVAL_SELECT_HOLD, self->rose, edge.time);
        if (self->bits > 0)
            note(self, edge.time, TRANSFER_CUT, self->bits);
    }
}

void spi_feed(SpiBus *self, Tally *tally, uint16_t before, const Edge *edges, int count)
{
    for (int i = 0; i < count; before = edges[i++].state)
        step(self, tally, before, edges[i]);
}
