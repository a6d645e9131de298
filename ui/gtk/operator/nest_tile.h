/* One nest in the row above the test: its number, its verdict or its progress, and what it wants
 * from the operator. Pressing it chooses the nest. */
#pragma once

#include "ui/gtk/operator/run_view.h"

#define LCDQA_TYPE_NEST_TILE lcdqa_nest_tile_get_type()
G_DECLARE_FINAL_TYPE(LcdqaNestTile, lcdqa_nest_tile, LCDQA, NEST_TILE, GtkButton)

typedef enum {
    NEST_WANTS_NOTHING,
    NEST_WANTS_LOT,
    NEST_WANTS_MODULE, /* the next scan is for it */
    NEST_WANTS_CHOICE, /* it is free, and the next scan is for it only if it is pressed */
    NEST_WANTS_ANSWER,
    NEST_WANTS_TURN,         /* its question waits for another nest's */
    NEST_WANTS_CHAMBER_SHUT, /* it is free, but other nests are using its chamber */
} NestWant;

LcdqaNestTile *lcdqa_nest_tile_new(int number);

/* If the nests' `works_differ`, it always names its lot. `shown` says that the rest of the page is
 * about this nest. */
void lcdqa_nest_tile_show(LcdqaNestTile *self, const RunViewState *state, bool works_differ,
                          NestWant want, bool shown);
