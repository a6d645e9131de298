/* Writes a run as it happens: its start, each step as it ends, and its verdict. Any number
 * of runs may be open at once. The records here borrow all that they point to. A number that does
 * not exist is NAN. */
#pragma once

#include "base/dots.h"
#include "db/db.h"

typedef struct {
    const char *name, *text;
} SourceRecord;

typedef struct {
    const char *role, *driver, *identity, *serial;
    const char *calibrated, *due, *accuracy; /* NULL if not known */
} InstrumentRecord;

typedef struct {
    const char *subject, *reason;
} WaiverRecord;

/* Where a setup tests less than the part's datasheet, or by other limits. */
typedef struct {
    const char *kind; /* "not_tested" or "changed_limit" */
    const char *subject, *detail;
} SetupNoteRecord;

/* In mm. The active area, which the dots fill, lies in the middle of the viewing area. */
typedef struct {
    double viewing_width, viewing_height, active_width, active_height;
    DotsSize dots; /* zero stands for DOTS_DEFAULT_SIZE */
} GlassRecord;

/* What a run is to a tray (trays.h). */
typedef struct {
    const Uuid *tray;
    const char *test;    /* NULL for a module's first inspection */
    const char *modules; /* those that an exposure is of, one a line; NULL for an inspection */
    const char *chamber; /* that an exposure is in, or NULL */
    double time_scale;
} TrayLink;

typedef struct {
    const Uuid *lot; /* NULL for a trial */
    const char *serial, *operator_name;
    const char *station;
    bool simulated;
    const char *part, *procedure;
    GlassRecord glass;
    GArray *sources;      /* SourceRecord */
    GArray *instruments;  /* InstrumentRecord */
    GArray *waivers;      /* WaiverRecord */
    GHashTable *pictures; /* by name, the GBytes of sources that are no text; may be NULL */
    GArray *notes;        /* SetupNoteRecord; may be NULL */
    const TrayLink *tray; /* or NULL */
} RunRecord;

typedef struct {
    const char *name, *unit;
    double min, typical, max, floor, ceiling;
    const char *condition, *origin, *defect_class;
} LimitRecord;

typedef struct {
    LimitRecord limit;
    double value, low, high;
    const char *verdict, *detail;
    const char *defect_class; /* NULL unless it failed */
    double uncertainty;       /* 0 if not known */
    bool marginal;
    bool withdrawn; /* only when read: it failed, but that is not held against the module */
} MeasurementRecord;

typedef struct {
    const char *kind;
    double x, y; /* in dots */
    double x_mm, y_mm, length_mm, width_mm;
    const char *rule; /* the rule that it breaks, or NULL */
} DefectRecord;

typedef struct {
    const char *name;
    GBytes *data;
} AttachmentRecord;

typedef struct {
    int step; /* from 0 */
    const char *name, *outcome, *notes;
    int attempts;
    double seconds;
    GArray *measurements; /* MeasurementRecord */
    GArray *defects;      /* DefectRecord */
    GArray *attachments;  /* AttachmentRecord */
} StepRecord;

typedef struct {
    const char *verdict, *defect_class, *reason;
    bool cut_short; /* it failed, and ended before every required measurement was made */
} VerdictRecord;

typedef struct {
    const char *step, *name; /* the names of the step and of the measurement */
    const char *defect_class;
    const char *reason; /* or NULL */
} FailureRecord;

bool db_start_run(Db *db, const RunRecord *record, Uuid *run, GError **error);
bool db_add_step(Db *db, const Uuid *run, const StepRecord *record, GError **error);

/* Stores a failure that is known to be the module's, before its step ends, and waits for the disk.
 * If the run never gets a verdict, the module counts as failed. */
bool db_add_failure(Db *db, const Uuid *run, const FailureRecord *record, GError **error);

/* Takes back the failures of this name that are stored so far, as the bench may have caused them.
 */
bool db_withdraw_failure(Db *db, const Uuid *run, const char *name, GError **error);

/* Stores the verdict, and returns when the whole run is on the disk. */
bool db_end_run(Db *db, const Uuid *run, const VerdictRecord *record, GError **error);

/* Gives up a run that will get no verdict, so that it reads as interrupted. A failure to store
 * any part of a run does this too. */
void db_leave_run(Db *db, const Uuid *run);

/* How many runs have been ended or given up through this Db. */
int64_t db_ended_runs(const Db *db);

/* The attachment `name` of the module's latest run that has one; ERROR_INPUT if none has. */
GBytes *db_find_attachment(Db *db, const Uuid *lot, const char *serial, const char *name,
                           GError **error);

/* ERROR_INPUT if the run has none of that name. */
GBytes *db_run_attachment(Db *db, const Uuid *run, const char *name, GError **error);
