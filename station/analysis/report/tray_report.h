/* All that is shown of one tray, read at one moment: where it stands, the temperature log of each
 * test, and every module's drift. Temperatures are in °C, and NAN where they are not known. */
#pragma once

#include "db/history.h"
#include "db/lots.h"
#include "station/lot/tray.h"

typedef struct {
    const char *taken_at, *phase; /* as in the temperature log */
    double seconds;               /* since the test's first row, as the procedure counts time */
    double set_point, chamber, tray;
    bool after_gap; /* nothing watched the tray since the row before */
} TrayLogRow;

/* One measurement of one module, across one test. */
typedef struct {
    const TrayModule *module;
    const MeasurementRecord *before, *after; /* either may be NULL */
    const MeasurementRecord *drift;
    const char *name; /* "idd" */
} TrayDrift;

typedef struct {
    const TrayTest *test;
    GPtrArray *exposures; /* StoredRun, oldest first */
    GArray *log;          /* TrayLogRow */
    GArray *drifts;       /* TrayDrift, by measurement and then by module */
    bool by_air;          /* an exposure had no thermometer on the tray */
} TrayTestReport;

typedef struct {
    Tray *tray;
    LotRecord *lot;
    History *history;
    GArray *tests;      /* TrayTestReport, one for each of the tray's */
    GArray *heads;      /* ChainHead */
    bool files_changed; /* not all of its runs were made with the same procedure and part files */
    GStringChunk *texts;
} TrayReport;

TrayReport *tray_report_read(Db *db, const char *name, GError **error);
void tray_report_free(TrayReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrayReport, tray_report_free)

/* The run that counts for a module's first inspection (0) or for that after a test (from 1); or
 * NULL. */
const StoredRun *tray_report_inspection(const TrayReport *report, const TrayModule *module,
                                        guint index);

/* The inspection in which the module first failed, or NULL. */
const StoredRun *tray_report_failure(const TrayReport *report, const TrayModule *module);

/* A moment of the tray's in ISO 8601, for the caller to free; NULL for NAN. */
char *tray_report_time(double moment);
