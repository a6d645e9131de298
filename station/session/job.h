/* The current job: a lot or a trial, with its part and its procedure. It knows of no bench. Nests
 * that test one lot each have their own Job, and see each other's runs in the database. */
#pragma once

#include "station/lot/standing.h"
#include "station/procedure/procedure.h"
#include "station/session/wrong_part.h"

/* Anyone may read the fields. */
typedef struct {
    Db *db;
    const char *const *folders;

    /* Both are NULL in a trial. The standing is as of the latest job_admits() or job_refresh(). */
    LotRecord *lot;
    Standing *standing;

    char *part_file, *procedure_file; /* the names by which they are loaded */
    bool for_tray;                    /* a trial that bears on a lot, so it needs approved files */
    char *only_step;                  /* NULL, or the one step of a trial (run.h) */

    Part *part;
    Procedure *procedure;
    GError *mistake; /* in those files as they were last read, or NULL */
    WrongPartWatch wrong_part;
} Job;

/* Both borrow `db` and `folders`. The runs of a trial count for no lot. */
Job *job_new_lot(Db *db, const char *const *folders, const char *name, GError **error);
Job *job_new_trial(Db *db, const char *const *folders, const char *part, const char *procedure,
                   const char *only_step, GError **error);
/* The part of that lot with the procedure of one of its trays. Its runs are trials. */
Job *job_new_tray(Db *db, const char *const *folders, const char *lot, const char *procedure,
                  GError **error);

void job_free(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

/* Reads the part and the procedure again, and says whether their text has `changed`. After a
 * mistake in them, no module is admitted until a reload succeeds. Results that were made before
 * this are no longer valid, as they borrow the part's limits. */
bool job_reload(Job *job, bool *changed, GError **error);

/* ERROR_INPUT unless modules may be tested now. */
bool job_admits(Job *job, GError **error);

/* Brings the standing up to date, since QA and other stations work on the lot too. `tested` is the
 * serial that has just been tested here, or NULL. */
bool job_refresh(Job *job, const char *tested, GError **error);
