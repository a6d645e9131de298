/* Looks up lots and modules by what a person typed or scanned. A search that is not valid is
 * ERROR_INPUT, and not an empty answer. */
#pragma once

#include "db/history.h"
#include "db/lot_list.h"
#include "station/inspection/defect.h"
#include "station/run/result.h"

/* Spaces around a text are dropped, and a blank one filters nothing. The decision may also be
 * "held" or "cancelled", and "pending" includes both. The search may be the code of a tag. */
LotList *search_lots(Db *db, const LotFilter *typed, GError **error);

/* "accept", "reject", "pending", "held" or "cancelled". */
const char *lot_row_state(const LotRow *lot);

/* The first and the last day of a period. Either may be NULL. */
bool search_check_days(const char *from, const char *to, GError **error);

/* At least one run. The serial may be the code of a module's tag. */
History *search_serial(Db *db, const char *serial, GError **error);

/* Converts a stored measurement back to a Measurement, so that it can be shown in the same way. It
 * borrows from `record`, and points to `limit`, which this fills in. */
Measurement stored_measurement(const MeasurementRecord *record, Limit *limit);

/* The same for a defect. */
Defect stored_defect(const DefectRecord *record);
