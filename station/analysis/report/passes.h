/* The passes that fill a Report once its runs are in place. Private to this folder. */
#pragma once

#include "station/analysis/report/report.h"

/* Text that lasts as long as the report. */
const char *report_text(Report *report, const char *format, ...) G_GNUC_PRINTF(2, 3);

Outcome report_outcome(const MeasurementRecord *measurement);
SeriesKind report_series_kind(const LimitRecord *limit);

void report_add_series(Report *report);
void report_add_defects(Report *report); /* causes and the map */
void report_add_waveforms(Report *report);
bool report_add_pictures(Report *report, Db *db, GError **error);
void report_add_remarks(Report *report);
void report_add_coverage(Report *report);
void report_add_outliers(Report *report);
bool report_add_delivery(Report *report, Db *db, GError **error);
