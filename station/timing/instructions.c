#include "station/timing/instructions.h"

#include "fixtures/display/ks0108.h"
#include "fixtures/display/st7565r.h"

#include <stddef.h>

static const Instruction KS0108[] = {
    {KS0108_SET_COLUMN, KS0108_COLUMN_MASK, .effect = SETS_COLUMN, .name = "set column"},
    {KS0108_SET_PAGE, KS0108_PAGE_MASK, .effect = SETS_PAGE, .name = "set page"},
    {KS0108_SET_START_LINE, KS0108_START_LINE_MASK, .effect = SETS_START_LINE,
     .name = "set start line"},
    {KS0108_DISPLAY_OFF, .effect = SETS_DISPLAY, .name = "display off"},
    {KS0108_DISPLAY_ON, .effect = SETS_DISPLAY, .name = "display on"},
    {0},
};

/* The maker's test commands are left out: no host should send them. */
static const Instruction ST7565R[] = {
    {ST7565R_SET_COLUMN_LOW, ST7565R_COLUMN_MASK, .effect = SETS_COLUMN_LOW,
     .name = "set column low"},
    {ST7565R_SET_COLUMN_HIGH, ST7565R_COLUMN_MASK, .effect = SETS_COLUMN_HIGH,
     .name = "set column high"},
    {ST7565R_SET_PAGE, ST7565R_PAGE_MASK, .effect = SETS_PAGE, .name = "set page"},
    {ST7565R_SET_START_LINE, ST7565R_START_LINE_MASK, .effect = SETS_START_LINE,
     .name = "set start line"},
    {ST7565R_SET_RATIO, ST7565R_RATIO_MASK, .name = "set regulator ratio"},
    {ST7565R_SET_POWER, ST7565R_POWER_MASK, .name = "set power circuits"},
    {ST7565R_SET_VOLUME, .name = "set volume", .second = "volume"},
    {ST7565R_COLUMNS_NORMAL, .effect = SETS_COLUMN_ORDER, .name = "columns normal"},
    {ST7565R_COLUMNS_REVERSED, .effect = SETS_COLUMN_ORDER, .name = "columns reversed"},
    {ST7565R_BIAS_9, .name = "bias 1/9"},
    {ST7565R_BIAS_7, .name = "bias 1/7"},
    {ST7565R_ALL_POINTS_OFF, .effect = SETS_ALL_POINTS, .name = "all points normal"},
    {ST7565R_ALL_POINTS_ON, .effect = SETS_ALL_POINTS, .name = "all points on"},
    {ST7565R_IMAGE_NORMAL, .effect = SETS_INVERSE, .name = "image normal"},
    {ST7565R_IMAGE_INVERSE, .effect = SETS_INVERSE, .name = "image inverse"},
    {ST7565R_INDICATOR_OFF, .name = "indicator off"},
    {ST7565R_INDICATOR_ON, .name = "indicator on", .second = "indicator mode"},
    {ST7565R_DISPLAY_OFF, .effect = SETS_DISPLAY, .name = "display off"},
    {ST7565R_DISPLAY_ON, .effect = SETS_DISPLAY, .name = "display on"},
    {ST7565R_ROWS_NORMAL, .ignored = 0x07, .effect = SETS_ROW_ORDER, .name = "rows normal"},
    {ST7565R_ROWS_REVERSED, .ignored = 0x07, .effect = SETS_ROW_ORDER, .name = "rows reversed"},
    {ST7565R_START_MODIFY, .effect = STARTS_MODIFY, .name = "start read-modify-write"},
    {ST7565R_END_MODIFY, .effect = ENDS_MODIFY, .name = "end read-modify-write"},
    {ST7565R_RESET, .effect = RESETS_REGISTERS, .name = "reset"},
    {ST7565R_NOP, .name = "no operation"},
    {ST7565R_SET_BOOSTER, .name = "set booster", .second = "booster ratio"},
    {0},
};

const Instruction *instruction_find(Chip chip, uint8_t byte)
{
    for (const Instruction *it = chip == CHIP_KS0108 ? KS0108 : ST7565R; it->name; it++)
        if ((byte & ~(it->operand | it->ignored)) == it->code)
            return it;
    return NULL;
}
