/* The instruction sets of the display controllers, as their datasheets list them. */
#pragma once

#include "fixtures/display/module.h"

#include <stdint.h>

/* What an instruction does to the picture or to the RAM's address. */
typedef enum {
    SETS_NOTHING_SEEN,
    SETS_DISPLAY,
    SETS_START_LINE,
    SETS_PAGE,
    SETS_COLUMN,
    SETS_COLUMN_HIGH,
    SETS_COLUMN_LOW,
    SETS_COLUMN_ORDER,
    SETS_ROW_ORDER,
    SETS_INVERSE,
    SETS_ALL_POINTS,
    STARTS_MODIFY,
    ENDS_MODIFY,
    RESETS_REGISTERS,
} Effect;

typedef struct {
    uint8_t code;
    uint8_t operand; /* the bits that hold one */
    uint8_t ignored;
    Effect effect;
    const char *name;
    const char *second; /* what the next command byte is, where it takes two */
} Instruction;

/* NULL if the chip has no such instruction. */
const Instruction *instruction_find(Chip chip, uint8_t byte);
