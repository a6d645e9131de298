#include "station/timing/decoder.h"

#include "station/timing/tally.h"

#include <math.h>

const MistakeName MISTAKE_NAMES[MISTAKE_COUNT] = {
    [MISTAKE_WHILE_BUSY] = {"while_busy", "an access although the status said busy"},
    [MISTAKE_ADDRESS_CHANGED] = {"address_slip", "the address changed during the strobe"},
    [MISTAKE_BOTH_STROBES] = {"both_strobes", "WR and RD were low together"},
    [MISTAKE_BOTH_CHIPS_READ] = {"both_chips_read", "two chips were read at once"},
    [MISTAKE_NO_DUMMY_READ] = {"no_dummy_read", "a read with no dummy read before it"},
    [MISTAKE_WRONG_READ] = {"wrong_read", "a read that differs from what was written"},
    [MISTAKE_UNKNOWN_INSTRUCTION] = {"unknown_instruction",
                                     "an instruction that the chip does not have"},
    [MISTAKE_NO_OPERAND] = {"no_operand", "data where an instruction's second byte was due"},
    [MISTAKE_OUTSIDE_RAM] = {"outside_ram", "a write to an address outside the RAM"},
    [MISTAKE_CUT_BYTE] = {"cut_byte", "the chip was deselected within a byte"},
};

/* No chip is busy for longer, in s. A host that waits so long need not ask again. */
static const double LONGEST_BUSY = 60e-6;

/* The host's progress in reading since it last set the address or wrote. */
typedef enum {
    READS_VALID, /* also if the capture does not show it */
    READS_NONE,
    READS_DUMMY,
} Reads;

typedef struct {
    ChipMirror mirror;
    const Instruction *awaiting; /* the instruction whose second byte comes next */
    int64_t busy_until;
    Reads reads;
    int fetched_page, fetched_column; /* the address that the last read fetched */
} ChipState;

struct Decoder {
    DisplaySetup setup;
    double rate;
    DecoderListener listener;
    int chip_count;
    ChipState chips[BUS_MOST_CHIPS];
    bool reset_due;
    BusTraffic traffic;
};

static void forget(Decoder *self)
{
    for (int i = 0; i < self->chip_count; i++) {
        self->chips[i] =
            (ChipState){.busy_until = NEVER, .fetched_page = UNKNOWN, .fetched_column = UNKNOWN};
        mirror_init(&self->chips[i].mirror, &self->setup);
    }
}

uint16_t decoder_missing(const DisplaySetup *setup, const EdgeSource *source)
{
    unsigned needed = setup->bus == BUS_SPI ? SIGNAL_BIT(SIGNAL_SI) : DATA_LINES;
    needed |= SIGNAL_BIT(SIGNAL_RS);
    if (display_chip_count(setup) > 1)
        needed |= select_signals(display_select_lines(setup));
    return (uint16_t)(needed & ~(unsigned)source->signals);
}

Decoder *decoder_new(const DisplaySetup *setup, const EdgeSource *source,
                     const DecoderListener *listener)
{
    Decoder *self = g_new0(Decoder, 1);
    self->setup = *setup;
    self->rate = source->rate;
    if (listener)
        self->listener = *listener;
    self->chip_count = display_chip_count(setup);
    self->traffic.missing = decoder_missing(setup, source);
    forget(self);
    return self;
}

static bool selects_several(const Transfer *transfer)
{
    return transfer->chips & (transfer->chips - 1);
}

static void note_mistake(Decoded *decoded, ProtocolMistake mistake, bool guilty)
{
    decoded->mistakes |= (unsigned)guilty << mistake;
}

/* A read without a dummy read can be detected only at the host's next access. */
static void end_reads(ChipState *chip, Decoded *decoded)
{
    note_mistake(decoded, MISTAKE_NO_DUMMY_READ, chip->reads == READS_DUMMY);
    chip->reads = READS_NONE;
}

static void take_command(ChipState *chip, Decoded *decoded)
{
    if (chip->awaiting) {
        decoded->instruction = g_steal_pointer(&chip->awaiting);
        decoded->is_operand = true;
        return;
    }
    const Instruction *instruction = decoded->instruction;
    if (!instruction)
        return;
    if (instruction->second)
        chip->awaiting = instruction;
    Effect effect = instruction->effect;
    if (effect == SETS_PAGE || effect == SETS_COLUMN || effect == SETS_COLUMN_HIGH ||
        effect == SETS_COLUMN_LOW || effect == ENDS_MODIFY)
        end_reads(chip, decoded);
    mirror_execute(&chip->mirror, instruction, decoded->transfer.byte);
}

static void take_write(ChipState *chip, Decoded *decoded)
{
    end_reads(chip, decoded);
    note_mistake(decoded, MISTAKE_NO_OPERAND, g_steal_pointer(&chip->awaiting) != NULL);
    decoded->page = chip->mirror.page;
    decoded->column = mirror_column(&chip->mirror);
    note_mistake(decoded, MISTAKE_OUTSIDE_RAM,
                 !mirror_write(&chip->mirror, decoded->transfer.byte));
}

static void take_read(ChipState *chip, Decoded *decoded, BusTraffic *traffic)
{
    decoded->is_dummy = chip->reads == READS_NONE;
    chip->reads = decoded->is_dummy ? READS_DUMMY : READS_VALID;
    decoded->page = decoded->is_dummy ? UNKNOWN : chip->fetched_page;
    decoded->column = decoded->is_dummy ? UNKNOWN : chip->fetched_column;
    chip->fetched_page = chip->mirror.page;
    chip->fetched_column = mirror_column(&chip->mirror);

    int expected = mirror_read(&chip->mirror);
    if (expected == UNKNOWN || selects_several(&decoded->transfer))
        return;
    bool matches = expected == decoded->transfer.byte;
    traffic->known_reads++;
    traffic->matched_reads += matches;
    note_mistake(decoded, MISTAKE_WRONG_READ, !matches && !decoded->is_dummy);
}

static void take(Decoder *self, ChipState *chip, Decoded *decoded)
{
    const Transfer *transfer = &decoded->transfer;
    if (transfer->kind == TRANSFER_STATUS) {
        const Chip *model = self->setup.chip;
        bool busy = transfer->byte & (model->status.busy | model->status.resetting);
        chip->busy_until = busy ? transfer->time + llround(LONGEST_BUSY * self->rate) : NEVER;
        return;
    }
    note_mistake(decoded, MISTAKE_WHILE_BUSY, transfer->time < chip->busy_until);
    chip->busy_until = NEVER;
    if (transfer->kind == TRANSFER_COMMAND)
        take_command(chip, decoded);
    else if (transfer->kind == TRANSFER_WRITE)
        take_write(chip, decoded);
    else
        take_read(chip, decoded, &self->traffic);
}

/* Applies a pending reset. A reset is applied only when traffic follows it, so that a capture that
 * ends as the supply falls keeps its picture. */
static void apply_reset(Decoder *self)
{
    for (int i = 0; i < self->chip_count; i++) {
        ChipState *chip = &self->chips[i];
        mirror_reset(&chip->mirror);
        chip->awaiting = NULL;
        chip->busy_until = NEVER;
        chip->reads = READS_NONE;
    }
    self->reset_due = false;
}

static void decode_cycle(Decoder *self, Decoded *decoded)
{
    const Transfer *transfer = &decoded->transfer;
    unsigned missing = self->traffic.missing;
    bool is_command = transfer->kind == TRANSFER_COMMAND && !(missing & SIGNAL_BIT(SIGNAL_RS));
    bool is_read = transfer->kind == TRANSFER_STATUS || transfer->kind == TRANSFER_READ;
    self->traffic.unframed += (transfer->flags & TRANSFER_UNFRAMED) != 0;
    self->traffic.commands += is_command;
    note_mistake(decoded, MISTAKE_ADDRESS_CHANGED, transfer->flags & TRANSFER_ADDRESS_CHANGED);
    note_mistake(decoded, MISTAKE_BOTH_STROBES, transfer->flags & TRANSFER_BOTH_STROBES);
    note_mistake(decoded, MISTAKE_BOTH_CHIPS_READ,
                 is_read && selects_several(transfer) && !(missing & SELECT_LINES));
    if (missing & ~(unsigned)SELECT_LINES)
        return;

    if (self->reset_due)
        apply_reset(self);
    if (is_command)
        decoded->instruction = chip_decode(self->setup.chip, transfer->byte);
    for (int i = BUS_MOST_CHIPS - 1; i >= 0 && !missing; i--)
        if (transfer->chips & 1 << i)
            take(self, &self->chips[i], decoded);
    note_mistake(decoded, MISTAKE_UNKNOWN_INSTRUCTION, is_command && !decoded->instruction);
}

static void decode(Decoder *self, Decoded *decoded)
{
    const Transfer *transfer = &decoded->transfer;
    bool unframed = transfer->flags & TRANSFER_UNFRAMED;
    if (transfer->kind == TRANSFER_RESET)
        self->reset_due = true;
    else if (transfer->flags & TRANSFER_NOISE)
        return;
    else if (transfer->kind != TRANSFER_CUT)
        decode_cycle(self, decoded);
    else if (unframed)
        /* The capture began inside a byte, so every byte so far was misread. */
        forget(self);
    else
        note_mistake(decoded, MISTAKE_CUT_BYTE, true);
    if (unframed)
        decoded->mistakes = 0;
}

void decoder_feed(Decoder *self, const Transfer *transfers, unsigned count)
{
    for (const Transfer *transfer = transfers; transfer < transfers + count; transfer++) {
        Decoded decoded = {*transfer, self->setup.chip, (double)transfer->time / self->rate,
                           .page = UNKNOWN, .column = UNKNOWN};
        decode(self, &decoded);
        for (unsigned left = decoded.mistakes; left; left &= left - 1) {
            int mistake = __builtin_ctz(left);
            if (self->traffic.mistakes[mistake].count++ == 0)
                self->traffic.mistakes[mistake].first = decoded.time;
        }
        if (self->listener.on_transfer)
            self->listener.on_transfer(self->listener.data, &decoded);
    }
}

BusTraffic decoder_traffic(const Decoder *self)
{
    BusTraffic traffic = self->traffic;
    DotsSize size = self->setup.size;
    int width = self->setup.chip->columns;
    traffic.screen = traffic.known = dots_blank(size);
    for (int x = 0; x < size.width; x++) {
        const ChipMirror *mirror = &self->chips[x / width].mirror;
        traffic.display_off |= self->reset_due || !mirror->on;
        for (int y = 0; y < size.height; y++) {
            int dot = mirror_dot(mirror, x % width, y);
            dots_set(&traffic.known, x, y, dot != UNKNOWN);
            dots_set(&traffic.screen, x, y, dot == 1);
        }
    }
    return traffic;
}

const char *decoded_kind(const Decoded *decoded, unsigned missing)
{
    static const char *const names[] = {"command", "write", "status", "read", "cut", "reset"};
    TransferKind kind = decoded->transfer.kind;
    if (missing & SIGNAL_BIT(SIGNAL_RS) && (kind == TRANSFER_COMMAND || kind == TRANSFER_STATUS))
        kind = kind == TRANSFER_COMMAND ? TRANSFER_WRITE : TRANSFER_READ;
    return names[kind];
}

ShortText decoded_meaning(const Decoded *decoded, unsigned missing)
{
    const Instruction *instruction = decoded->instruction;
    unsigned byte = decoded->transfer.byte;
    ShortText out = {""};
    if (decoded->is_operand)
        g_snprintf(out.text, sizeof out.text, "%s %u", instruction->second, byte);
    else if (instruction && instruction->operand)
        g_snprintf(out.text, sizeof out.text, "%s %u", instruction->name,
                   byte & instruction->operand);
    else if (instruction || decoded->is_dummy)
        g_strlcpy(out.text, instruction ? instruction->name : "dummy read", sizeof out.text);
    else if (decoded->transfer.kind == TRANSFER_CUT)
        g_snprintf(out.text, sizeof out.text, "%u of 8 clocks", byte);
    else if (decoded->transfer.kind == TRANSFER_STATUS && !(missing & ~(unsigned)SELECT_LINES))
        g_snprintf(out.text, sizeof out.text, "%s and %s",
                   byte & decoded->chip->status.resetting ? "resetting"
                   : byte & decoded->chip->status.busy    ? "busy"
                                                          : "ready",
                   byte & decoded->chip->status.off ? "off" : "on");
    return out;
}
