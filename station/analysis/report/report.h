/* All that a lot report says, counted once for every format. It comes from the records alone, as
 * they stood at one moment, so it needs no part file and does not change when one does.
 *
 * A module "stands" by its run that counts, whether it is in the sample or not.
 * Series, causes and marks are of those runs only; every other run is listed, and adds to nothing.
 */
#pragma once

#include "base/quantity.h"
#include "db/chain/chain.h"
#include "db/history.h"
#include "db/requests.h"
#include "station/analysis/report/attachments.h"
#include "station/analysis/statistics/statistics.h"
#include "station/lot/receipt.h"
#include "station/lot/standing.h"
#include "station/part/limit.h"
#include "station/run/coverage.h"
#include "station/timing/excerpt.h"

typedef struct {
    const StoredRun *stored;
    RunRole role;
    int draw;    /* the module's place in the sample, or 0 */
    int setup;   /* its place in `setups`, from 1 */
    bool stands; /* ROLE_COUNTS or ROLE_OUTSIDE_SAMPLE */
    bool failed;
    Excerpt *failed_timing; /* NULL unless `stands` is set and its bus timing failed */
    GBytes *picture;        /* a JPEG; NULL unless `stands` is set and it failed with a camera */
} ReportRun;

typedef struct {
    const StoredSetup *stored;
    int runs;
    const char *first, *last; /* when they started */
} ReportSetup;

typedef enum {
    SERIES_QUANTITY, /* of the module */
    SERIES_COUNT,    /* of faults, where none is allowed */
    SERIES_FIXTURE,  /* a time that the fixture drives, which says nothing of the supplier */
} SeriesKind;

/* One measurement in one step under one limit: a limit that changed starts another series. */
typedef struct {
    const char *step;
    const LimitRecord *limit;
    const char *title;     /* its name, with whatever distinguishes it from others of that name */
    int version, versions; /* of the limit within this lot, from 1 */
    bool in_other_steps;   /* another step has a measurement of the same name */
    Unit unit;
    SeriesKind kind;
    int outcomes[OUTCOME_NOT_MEASURED + 1];
    GArray *values;     /* double, in the order tested */
    GArray *failed;     /* bool, for each value */
    GPtrArray *serials; /* of the module, for each value; borrowed */

    Summary summary;
    Capability capability;
    ControlLimits control;
    int beyond_control;
    Histogram histogram;
} Series;

/* A bar of the Pareto chart: a kind of defect, a measurement or a step. */
typedef struct {
    const char *name;
    int critical, major, minor; /* modules that have it, each in its worst class */
} Cause;

static inline int cause_modules(const Cause *cause)
{
    return cause->critical + cause->major + cause->minor;
}

typedef enum {
    MARK_DOTS, /* a dot, a row or a column */
    MARK_BLEMISH,
    MARK_HARMLESS,
} MarkKind;

typedef struct {
    MarkKind kind;
    double x, y, width, height; /* its centre and size, in the map's units */
} Mark;

/* From the top left of the viewing area, in mm; in dots if the records lack the glass's size. */
typedef struct {
    bool in_mm;
    GlassRecord glass;
    GArray *marks;
    int unplaced; /* defects that have no place on it */
} GlassMap;

typedef enum {
    REMARK_WAIVED,
    REMARK_NOT_MEASURED,
    REMARK_UNRESOLVED,
    REMARK_MARGINAL,
    REMARK_HOUSE_LIMIT,
    REMARK_NO_LIMIT,
    REMARK_CHANGED_LIMIT, /* a site's file has another limit than the datasheet */
    REMARK_NOT_TESTED,    /* the part has a limit that the procedure does not measure */
    REMARK_KINDS,
} RemarkKind;

extern const char *const REMARK_NAMES[]; /* "waived", "not_measured" ... */

/* A way in which the inspection was less than, or different from, the datasheet. */
typedef struct {
    RemarkKind kind;
    const char *subject, *detail;
    GPtrArray *serials; /* of the modules that it concerns */
} Remark;

typedef struct {
    const char *name;
    GBytes *jpeg;
} DeliveryPhoto;

/* A value of a module that passed, but which lies far from the rest of its series. */
typedef struct {
    const char *serial;
    const Series *series;
    double value, median;
} Outlier;

/* Owns all that it points to. */
typedef struct {
    LotRecord *lot;
    Standing *standing;
    Receipt *receipt;
    GPtrArray *requests; /* RequestRecord: its corrective action request, if it has one */
    GArray *photos;      /* DeliveryPhoto: the first few JPEGs among its documents */
    const char *made_at;
    const char *first_tested, *last_tested; /* or NULL */
    const char *resubmitted_as;             /* or NULL */
    bool simulated;                         /* any run was simulated */
    GArray *heads;                          /* ChainHead: the fingerprints of these records */

    GArray *runs; /* ReportRun, oldest first */
    int roles[ROLE_KINDS];
    GArray *setups;         /* ReportSetup */
    GPtrArray *operators;   /* names */
    GPtrArray *stations;    /* names */
    GPtrArray *instruments; /* InstrumentRecord, each once */

    GPtrArray *series; /* Series, in the procedure's order */
    GArray *causes;    /* Cause, the commonest first */
    GlassMap map;
    const ReportRun *worst_timed; /* the run with the least margin on the bus, or NULL */
    Excerpt worst_timing;
    GPtrArray *coverage; /* Requirement; none if the runs stored none */
    GArray *outliers;    /* Outlier */
    GPtrArray *remarks;  /* Remark, by kind */

    ReportAttachments *attachments;
    History *history;
} Report;

/* An unknown lot is ERROR_INPUT. */
Report *report_read(Db *db, const char *lot, GError **error);
void report_free(Report *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Report, report_free)

/* A stored measurement, as the station showed it when it was made. */
typedef struct {
    Outcome outcome;
    ShortText value, bounds;
    double min, max; /* with the house's floor or ceiling where that was broken */
    const char *origin;
} Judged;

Judged report_judged(const MeasurementRecord *measurement);

/* Whether the instrument is of a kind that is calibrated, and the records have no dates for it. */
bool report_lacks_calibration(const InstrumentRecord *instrument);

/* The defects of one run. The caller frees `marks`. */
GlassMap report_map_run(const StoredRun *run);

/* How many modules stand by a run that has a result for this measurement. */
int report_count_measured(const Report *report, const char *measurement);

/* Whether the measurement of this stored name is a time that the fixture drives. */
bool report_is_fixture_time(const char *name);

bool stored_run_has(const StoredRun *run, const char *attachment);

/* Whether a defect is part of why its step failed. */
bool report_defect_is_harmful(const StepRecord *step, const DefectRecord *defect);

/* Points `it` at each element of a GArray, which must not grow meanwhile. */
// NOLINTBEGIN(bugprone-macro-parentheses): a type and a name cannot have them
#define EACH(Type, it, array)                                                         \
    for (Type *it = (Type *)(array)->data, *it##_end = it ? it + (array)->len : NULL; \
         it != it##_end; it++)
// NOLINTEND(bugprone-macro-parentheses)
