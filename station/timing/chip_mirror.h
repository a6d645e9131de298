/* A copy of one controller chip's state, as far as the bus traffic has shown it. A capture may
 * start at any time, so every address and every byte of RAM starts out UNKNOWN. */
#pragma once

#include "fixtures/display/module.h"

enum {
    UNKNOWN = -1
};

typedef struct {
    DisplaySetup setup;
    int16_t ram[CHIP_MOST_PAGES][CHIP_MOST_COLUMNS];
    int page, column_high, column_low;
    int output; /* what the next read gives */

    bool modifying;
    int modify_high, modify_low;

    /* Until the traffic shows otherwise, these are assumed to have the values that the glass
     * needs. */
    bool on, all_points, inverse, reverse_columns, reverse_rows;
    int start_line;
} ChipMirror;

void mirror_init(ChipMirror *self, const DisplaySetup *setup);
void mirror_reset(ChipMirror *self);
void mirror_execute(ChipMirror *self, const Instruction *instruction, uint8_t byte);

/* The column of the next access, or UNKNOWN. */
int mirror_column(const ChipMirror *self);

/* Returns false if the address is known and lies outside the RAM. */
bool mirror_write(ChipMirror *self, uint8_t byte);

/* Returns the byte that a read of RAM should give, or UNKNOWN. */
int mirror_read(ChipMirror *self);

/* Returns the dot as it shows while the display is on: 1, 0 or UNKNOWN. `x` counts from this chip's
 * leftmost column. */
int mirror_dot(const ChipMirror *self, int x, int y);
