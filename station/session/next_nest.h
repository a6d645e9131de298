/* Decides which of several nests a scan is for. One free nest is marked, and the operator seats the
 * module there. The mark stays until that nest starts, or the operator chooses another or seats a
 * module in another. It never passes by itself to another lot. A scan that could be meant for two
 * nests goes to neither. Nests are numbered from 1, and 0 stands for none. */
#pragma once

#include "station/session/nest_group.h"

typedef struct {
    GQuark work; /* nests on one lot have the same; the caller sets it */
    bool free;
    bool broken; /* it is marked only by the operator */
    bool seated; /* its seat switch shows a module that has not been tested */
    unsigned freed_at;
    char *last_serial;
} NestUse;

/* It starts as zeros, with no nest free. Anyone may read `marked`. */
typedef struct {
    int marked;
    bool chosen; /* the operator has put the mark there */
    GQuark work; /* of the nest that was marked last */
    unsigned clock;
    NestUse nests[MOST_NESTS + 1];
} NextNest;

void next_nest_clear(NextNest *next);

void next_nest_set_free(NextNest *next, int nest, bool free, bool broken);
void next_nest_set_seated(NextNest *next, int nest, bool seated);

/* The nest's test of this module has ended. */
void next_nest_note_tested(NextNest *next, int nest, const char *serial);

/* The operator marks the nest, if it is free. */
void next_nest_choose(NextNest *next, int nest);

/* The station marks it, unless a seat switch says otherwise. A nest that has refused a scan gets
 * the mark back in this way, since the module is still in it. */
void next_nest_prefer(NextNest *next, int nest);

bool next_nest_any_is_free(const NextNest *next);

/* The nest that is to test this module, or 0 if the operator must choose. */
int next_nest_for(const NextNest *next, const char *serial);
