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

    /* Until the traffic says otherwise, these are taken to be as the glass needs them. */
    bool on, all_points, inverse, reverse_columns, reverse_rows;
    int start_line;
} ChipMirror;

void shadow_init(ChipMirror *self, const DisplaySetup *setup);
void shadow_reset(ChipMirror *self);
void shadow_obey(ChipMirror *self, const Instruction *instruction, uint8_t byte);

/* The column of the next access, or UNKNOWN. */
int shadow_column(const ChipMirror *self);

/* False if the address is known and lies outside the RAM. */
bool shadow_write(ChipMirror *self, uint8_t byte);

/* What a read of RAM should give, or UNKNOWN. */
int shadow_read(ChipMirror *self);

/* The dot as it is while the display is on: 1, 0 or UNKNOWN. `x` counts in this chip's part. */
int shadow_dot(const ChipMirror *self, int x, int y);
