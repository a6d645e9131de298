/* Looks up lots and modules by what a person typed or scanned. What cannot be meant is
 * ERROR_INPUT, rather than an empty answer. */
#pragma once

#include "db/history.h"
#include "db/lot_list.h"
#include "station/inspection/defect.h"
#include "station/run/result.h"

/* Spaces around a text are dropped, and a blank one filters nothing. */
LotList *search_lots(Db *db, const LotFilter *typed, GError **error);

/* At least one run. */
History *search_serial(Db *db, const char *serial, GError **error);

/* A stored measurement as it was while it ran, for showing it the same way. It borrows from
 * `record`, and points to `limit`, which this fills in. */
Measurement stored_measurement(const MeasurementRecord *record, Limit *limit);

/* The same for a defect. */
Defect stored_defect(const DefectRecord *record);
