#include "station/timing/chip_mirror.h"

void mirror_init(ChipMirror *self, const DisplaySetup *setup)
{
    *self = (ChipMirror){
        .setup = *setup,
        .on = true,
        .start_line = setup->glass.start_line,
        .reverse_columns = setup->glass.reverse_columns,
        .reverse_rows = setup->glass.reverse_rows,
    };
    self->page = self->column_high = self->column_low = self->output = UNKNOWN;
    for (int page = 0; page < CHIP_MOST_PAGES; page++)
        for (int column = 0; column < CHIP_MOST_COLUMNS; column++)
            self->ram[page][column] = UNKNOWN;
}

static void set_column(ChipMirror *self, int column)
{
    self->column_high = column >> 4;
    self->column_low = column & 0xF;
}

int mirror_column(const ChipMirror *self)
{
    if (self->column_high == UNKNOWN || self->column_low == UNKNOWN)
        return UNKNOWN;
    return self->column_high << 4 | self->column_low;
}

/* The reset command, which does less than the reset line. */
static void reset_registers(ChipMirror *self)
{
    self->page = self->start_line = 0;
    set_column(self, 0);
    self->modifying = self->reverse_rows = false;
}

void mirror_reset(ChipMirror *self)
{
    self->on = false;
    self->start_line = 0;
    self->page = self->column_high = self->column_low = self->output = UNKNOWN;
    self->all_points = self->inverse = self->reverse_columns = self->reverse_rows = false;
    if (self->setup.chip->reset_clears_address)
        reset_registers(self);
}

void mirror_execute(ChipMirror *self, const Instruction *instruction, uint8_t byte)
{
    int value = instruction_value(instruction, byte);
    switch (instruction->effect) {
    case SETS_NOTHING_KNOWN:
    case SETS_BIAS:
    case SETS_RATIO:
    case SETS_VOLUME:
    case SETS_POWER:
    case SETS_BOOSTER:
        break;
    case SETS_DISPLAY:
        self->on = value;
        break;
    case SETS_START_LINE:
        self->start_line = value;
        break;
    case SETS_PAGE:
        self->page = value;
        break;
    case SETS_COLUMN:
        set_column(self, value);
        break;
    case SETS_COLUMN_HIGH:
        self->column_high = value;
        break;
    case SETS_COLUMN_LOW:
        self->column_low = value;
        break;
    case SETS_COLUMN_ORDER:
        self->reverse_columns = value;
        break;
    case SETS_ROW_ORDER:
        self->reverse_rows = value;
        break;
    case SETS_INVERSE:
        self->inverse = value;
        break;
    case SETS_ALL_POINTS:
        self->all_points = value;
        break;
    case STARTS_MODIFY:
        self->modifying = true;
        self->modify_high = self->column_high;
        self->modify_low = self->column_low;
        break;
    case ENDS_MODIFY:
        self->column_high = self->modifying ? self->modify_high : UNKNOWN;
        self->column_low = self->modifying ? self->modify_low : UNKNOWN;
        self->modifying = false;
        break;
    case RESETS_REGISTERS:
        reset_registers(self);
        break;
    }
}

static void next_column(ChipMirror *self)
{
    const Chip *chip = self->setup.chip;
    int column = mirror_column(self);
    if (column == UNKNOWN)
        self->column_high = self->column_low = UNKNOWN;
    else if (chip->column_wraps)
        set_column(self, (column + 1) % chip->columns);
    else if (column < chip->columns - 1)
        set_column(self, column + 1);
}

static bool is_outside(const ChipMirror *self)
{
    return self->page >= self->setup.chip->pages ||
           mirror_column(self) >= self->setup.chip->columns;
}

static bool is_addressed(const ChipMirror *self)
{
    return self->page != UNKNOWN && mirror_column(self) != UNKNOWN && !is_outside(self);
}

bool mirror_write(ChipMirror *self, uint8_t byte)
{
    bool inside = !is_outside(self);
    if (is_addressed(self))
        self->ram[self->page][mirror_column(self)] = byte;
    if (self->setup.chip->write_spoils_read)
        self->output = UNKNOWN;
    next_column(self);
    return inside;
}

/* A read returns the byte that the previous read fetched. That is why a dummy read is needed. */
int mirror_read(ChipMirror *self)
{
    int given = self->output;
    self->output = is_addressed(self) ? self->ram[self->page][mirror_column(self)] : UNKNOWN;
    if (!self->modifying)
        next_column(self);
    return given;
}

int mirror_dot(const ChipMirror *self, int x, int y)
{
    if (self->all_points && self->on) /* with the display off, it only saves power */
        return 1;
    const Chip *chip = self->setup.chip;
    const GlassSetup *glass = &self->setup.glass;
    int column = x + glass->column_offset;
    if (self->reverse_columns != glass->reverse_columns)
        column = chip->columns - 1 - column;
    int row = y - glass->start_line; /* in the order in which the chip scans */
    if (self->reverse_rows != glass->reverse_rows)
        row = self->setup.size.height - 1 - row;
    int line = (row + self->start_line + chip->lines) % chip->lines;
    int byte = self->ram[line / 8][column];
    return byte == UNKNOWN ? UNKNOWN : (byte >> line % 8 & 1) != self->inverse;
}
