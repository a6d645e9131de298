/* What people do with a tray away from the bench, and what a tray lets them do at it. Refusals are
 * ERROR_INPUT. Each action brings the decision of the tray's lot up to date. */
#pragma once

#include "db/lots.h"
#include "station/lot/signature.h"
#include "station/lot/tray.h"
#include "station/part/part.h"

#define TRAY_USUAL_PROCEDURE "reliability"

typedef struct {
    const char *name, *lot, *procedure, *user;
    const char *tests; /* names with commas between; NULL for all that the chamber can do */
    bool monitor;      /* the lot's decision need not wait for the tray */
} TrayPlan;

bool tray_open(Db *db, const char *const *folders, const TrayPlan *plan, GError **error);

/* Tray: those that have not ended, are still in a chamber, or hold a lot that QA has yet to decide.
 * The newest is first. */
GPtrArray *tray_read_open(Db *db, GError **error);

/* Gives up a module that is lost or cannot be inspected, so that the others can go on. */
bool tray_drop(Db *db, const Tray *tray, const char *scan, const Signature *signature,
               GError **error);

/* Ends the tray with no result. It needs a QA user's PIN. A failure on it still holds its lot. */
bool tray_cancel(Db *db, const Tray *tray, const Signature *signature, GError **error);

/* Fails, with the reason, unless it may be cancelled now. */
bool tray_check_cancellable(const Tray *tray, GError **error);

/* Records that the tray has left the chamber. The caller has made sure that it can be handled. */
bool tray_note_taken_out(Db *db, const Tray *tray, const char *user, GError **error);

/* Fails unless the tray may have a run on a bench that is, or is not, `simulated`. */
bool tray_admits_bench(Db *db, const Tray *tray, bool simulated, GError **error);

/* Fails, with the reason, unless the tray is being loaded or has a module that is due. */
bool tray_check_inspectable(const Tray *tray, GError **error);

/* The serial of the module that a scan stands for, if that module may be inspected now. The caller
 * frees it. "#3" is short for the tray's third module without a serial. */
char *tray_admit(Db *db, const Tray *tray, const Part *part, const char *scan,
                 const char *operator_name, GError **error);

/* The first module that is due. If none is and the tray is being loaded, a new one without a
 * serial, as "TRAY#3". Otherwise NULL. The caller frees it. */
char *tray_next_module(const Tray *tray);

/* The test that may be begun or resumed now, or NULL with the reason why none may. */
const TrayTest *tray_admit_exposure(const Tray *tray, GError **error);
