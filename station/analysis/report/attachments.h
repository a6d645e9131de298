/* The files and the curves that a lot's runs have kept. */
#pragma once

#include "db/attachments.h"
#include "db/history.h"
#include "station/procedure/curve.h"

typedef struct {
    const StoredRun *run;
    const StepRecord *step;
    const StoredAttachment *stored; /* its data are there if the procedure attached it */
    char *text;                     /* those data, if they are text; or NULL */
    bool is_picture;                /* they are a PNG */
} ReportAttachment;

typedef struct {
    const StoredRun *run;
    const StepRecord *step;
    const MeasurementRecord *measurement;
    Curve *curve;
} ReportCurve;

/* The curves of one measurement, in the same units and under one limit, of the runs that count. */
typedef struct {
    const LimitRecord *limit;
    GPtrArray *curves; /* Curve, borrowed */
} CurveFamily;

/* It borrows from a History. Files and curves are of every run, oldest first. */
typedef struct {
    GArray *files;    /* ReportAttachment */
    GArray *curves;   /* ReportCurve */
    GArray *families; /* CurveFamily */
    GPtrArray *lists; /* what the database gave */
} ReportAttachments;

ReportAttachments *report_attachments_read(Db *db, const History *history, GError **error);
void report_attachments_free(ReportAttachments *all);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ReportAttachments, report_attachments_free)
