/* Writes made-up lots straight into a database, thousands of runs a second: what `incoming` would
 * record of a PG12864A-O:white on a simulated bench. Any failure aborts the program. */
#pragma once

#include "db/lots.h"

/* NULL and 0 stand for the default. */
typedef struct {
    const char *name;
    const char *supplier;
    const char *part; /* only the name changes */
    int size;
    bool every_module;          /* 100% inspection, in place of the level II sample */
    int tested;                 /* stop after this many modules; all of the sample by default */
    const char *const *serials; /* NULL-terminated, for the first modules; then "NAME-0003" ... */
    const char *opened_on;      /* "2025-03-01"; by default just after the latest lot */
    guint32 seed;               /* the same seed gives the same values and faults */
    /* If set, each step is an entry of the chain, as at a station. Otherwise the whole lot is one
     * entry. */
    bool step_by_step;

    double failing;  /* the share of modules with a fault: current, RAM, dots or a blemish */
    double troubled; /* the share whose first run is an error or interrupted, or that is retested */
    double idd_shift; /* added to every supply current, whose sigma is 0.08 mA */
} MadeUpLot;

/* Returns the lot as stored, with its decision settled, for the caller to free. */
LotRecord *populate_lot(Db *db, const MadeUpLot *lot);
