/* The temperature log of a run, written as it goes, and the link from a run to the unfinished one
 * that it resumes. A number that does not exist is NAN. */
#pragma once

#include "db/db.h"

/* The progress of a step through its soaks. */
typedef struct {
    int soak;      /* the index of the soak, from 0 */
    double soaked; /* the seconds of that soak that were measured at temperature */
} SoakProgress;

typedef struct {
    int step;          /* -1 outside any step */
    const char *phase; /* "ramp", "soak", "check", "return" or "resume" */
    double set_point, chamber, module;
    SoakProgress progress;

    /* These are set only when the record is read. */
    const char *run, *taken_at;
    bool simulated;
    const char *step_name; /* NULL unless the step ended */
} TemperatureRecord;

typedef void TemperatureVisitor(const TemperatureRecord *record, void *data);

bool db_add_temperature(Db *db, const Uuid *run, const TemperatureRecord *record, GError **error);

/* Calls `visit` with each record of the module's runs in the lot, oldest first. */
bool db_read_temperatures(Db *db, const Uuid *lot, const char *serial, TemperatureVisitor *visit,
                          void *data, GError **error);

/* The same for one run. */
bool db_read_run_temperatures(Db *db, const Uuid *run, TemperatureVisitor *visit, void *data,
                              GError **error);

typedef struct {
    SoakProgress progress; /* in the step that is resumed */
    char last_seen[32];    /* the time of the earlier run's last log entry, or of its start */
    double gap;            /* the seconds since then */
} Resumption;

/* Makes `run`, which has no steps yet, resume `earlier` at `step`. One transaction copies the steps
 * before that, and stores the link between the runs and the gap in time. */
bool db_resume_run(Db *db, const Uuid *run, const Uuid *earlier, int step, Resumption *resumption,
                   GError **error);

/* Sets `*any` to whether a failure of the run was withdrawn (runs.h). */
bool db_has_withdrawn_failures(Db *db, const Uuid *run, bool *any, GError **error);
