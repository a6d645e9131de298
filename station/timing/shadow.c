#include "station/timing/shadow.h"

#include "fixtures/display/ks0108.h"
#include "fixtures/display/st7565r.h"

static bool is_ks0108(const Shadow *self)
{
    return self->setup.chip == CHIP_KS0108;
}

void shadow_init(Shadow *self, const DisplaySetup *setup)
{
    *self = (Shadow){
        .setup = *setup,
        .on = true,
        .reverse_columns = setup->st7565r.reverse_columns,
        .reverse_rows = setup->st7565r.reverse_rows,
    };
    self->page = self->column_high = self->column_low = self->output = UNKNOWN;
    for (int page = 0; page < SHADOW_PAGES; page++)
        for (int column = 0; column < SHADOW_COLUMNS; column++)
            self->ram[page][column] = UNKNOWN;
}

static void set_column(Shadow *self, int column)
{
    self->column_high = column >> 4;
    self->column_low = column & 0xF;
}

int shadow_column(const Shadow *self)
{
    if (self->column_high == UNKNOWN || self->column_low == UNKNOWN)
        return UNKNOWN;
    return self->column_high << 4 | self->column_low;
}

/* The ST7565R's reset command, which does less than its reset line. */
static void reset_registers(Shadow *self)
{
    self->page = self->start_line = 0;
    set_column(self, 0);
    self->modifying = self->reverse_rows = false;
}

/* The KS0108's datasheet does not say what becomes of its address. */
void shadow_reset(Shadow *self)
{
    self->on = false;
    self->start_line = 0;
    self->page = self->column_high = self->column_low = self->output = UNKNOWN;
    if (is_ks0108(self))
        return;
    reset_registers(self);
    self->all_points = self->inverse = self->reverse_columns = false;
}

void shadow_obey(Shadow *self, const Instruction *instruction, uint8_t byte)
{
    int operand = byte & instruction->operand;
    switch (instruction->effect) {
    case SETS_NOTHING_SEEN:
        break;
    case SETS_DISPLAY:
        self->on = byte == (is_ks0108(self) ? KS0108_DISPLAY_ON : ST7565R_DISPLAY_ON);
        break;
    case SETS_START_LINE:
        self->start_line = operand;
        break;
    case SETS_PAGE:
        self->page = operand;
        break;
    case SETS_COLUMN:
        set_column(self, operand);
        break;
    case SETS_COLUMN_HIGH:
        self->column_high = operand;
        break;
    case SETS_COLUMN_LOW:
        self->column_low = operand;
        break;
    case SETS_COLUMN_ORDER:
        self->reverse_columns = byte == ST7565R_COLUMNS_REVERSED;
        break;
    case SETS_ROW_ORDER:
        self->reverse_rows = instruction->code == ST7565R_ROWS_REVERSED;
        break;
    case SETS_INVERSE:
        self->inverse = byte == ST7565R_IMAGE_INVERSE;
        break;
    case SETS_ALL_POINTS:
        self->all_points = byte == ST7565R_ALL_POINTS_ON;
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

/* The KS0108's column wraps; the ST7565R's stops at its last. */
static void next_column(Shadow *self)
{
    int column = shadow_column(self);
    if (column == UNKNOWN)
        self->column_high = self->column_low = UNKNOWN;
    else if (is_ks0108(self))
        set_column(self, (column + 1) & KS0108_COLUMN_MASK);
    else if (column < SHADOW_COLUMNS - 1)
        set_column(self, column + 1);
}

static bool is_outside(const Shadow *self)
{
    return self->page >= SHADOW_PAGES || shadow_column(self) >= SHADOW_COLUMNS;
}

static bool is_addressed(const Shadow *self)
{
    return self->page != UNKNOWN && shadow_column(self) != UNKNOWN && !is_outside(self);
}

bool shadow_write(Shadow *self, uint8_t byte)
{
    bool inside = !is_outside(self);
    if (is_addressed(self))
        self->ram[self->page][shadow_column(self)] = byte;
    if (!is_ks0108(self))
        self->output = UNKNOWN; /* writes pass through the same register */
    next_column(self);
    return inside;
}

/* A read gives out what the one before it fetched: hence the dummy read. */
int shadow_read(Shadow *self)
{
    int given = self->output;
    self->output = is_addressed(self) ? self->ram[self->page][shadow_column(self)] : UNKNOWN;
    if (!self->modifying)
        next_column(self);
    return given;
}

int shadow_dot(const Shadow *self, int x, int y)
{
    if (self->all_points && self->on) /* with the display off, it only saves power */
        return 1;
    int column = x + self->setup.st7565r.column_offset;
    if (self->reverse_columns != self->setup.st7565r.reverse_columns)
        column = SHADOW_COLUMNS - 1 - column;
    int row = self->reverse_rows != self->setup.st7565r.reverse_rows ? DOTS_HEIGHT - 1 - y : y;
    int line = (row + self->start_line) % DOTS_HEIGHT;
    int byte = self->ram[line / 8][column];
    return byte == UNKNOWN ? UNKNOWN : (byte >> line % 8 & 1) != self->inverse;
}
