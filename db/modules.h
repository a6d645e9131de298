/* The modules of a lot, each summed up from its runs, and what other lots know of them. Which run
 * counts is decided by the views of db/migrations/009-lot-rules.sql. */
#pragma once

#include "db/db.h"

/* A module that has been measured in its lot, in a run that is not void. */
typedef struct {
    char *serial;
    Uuid run;              /* the one that counts; empty if none passed or failed */
    char defect_class[12]; /* of that run; "" unless it failed */
    bool complete;         /* one of its first runs looked for every defect */
    bool being_tested;     /* by a station on this computer, just now */
    bool simulated, real;  /* it has a run of that kind */
    bool critical;         /* any of its runs found a critical defect, even a retest */
    char *delivery_fault;  /* the kind of such a defect that was found on it, or NULL */
    int64_t first_tick;    /* of the first run that measured it */

    /* If a run did not pass: the lowest place that the module had at such a moment, as its station
     * knew the lot. Otherwise 0. */
    int recorded_place;

    /* If its counted run failed: whether format 7 stored that run, and the place in which the rules
     * of that format counted it, or 0. */
    bool is_of_format_7;
    int format_7_place;

    int drawn; /* for the caller: its place in a drawn sample, from 1, or 0 */
    int place; /* for the caller: its place in the sample, from 1, or 0 outside it */
} ModuleRecord;

/* ModuleRecord, in the order in which they were first measured: that of one serial, or with NULL
 * all. `delivery_faults` has the kinds of defect that concern the whole delivery, with spaces
 * between them. */
GArray *db_lot_modules(Db *db, const Uuid *lot, const char *serial, const char *delivery_faults,
                       GError **error);
void module_record_clear(void *module);

/* The UUIDs of a module's runs in a lot, oldest first, for the caller to free. */
GStrv db_module_runs(Db *db, const Uuid *lot, const char *serial, bool with_void, GError **error);

/* A serial of this lot that had been in another lot of the same part, which this one does not
 * resubmit. Either the module had failed there, or that lot is rejected. */
typedef struct {
    char *serial, *lot;
    bool failed;
} EarlierLotRecord;

/* EarlierLotRecord, for the modules that were measured or listed: for one serial, or with NULL for
 * all. Only other lots that are `simulated`, or only those that are not, are looked at. */
GArray *db_earlier_lots(Db *db, const Uuid *lot, const char *serial, bool simulated,
                        GError **error);

/* The names of the other lots that have a serial or the name of this lot, or that resubmit it. */
GStrv db_related_lots(Db *db, const Uuid *lot, GError **error);

/* The names of the measurements that failed in the lots which this one resubmits, and that no run
 * of this lot has made. */
GStrv db_unrepeated_measurements(Db *db, const Uuid *lot, GError **error);

/* The names of the latest lots that are neither closed nor rejected by their plan, and have a
 * failure in a run with no verdict. */
GStrv db_interrupted_lots(Db *db, GError **error);
