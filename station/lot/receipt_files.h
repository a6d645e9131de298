/* Gives back the files that are attached to a lot's receipt. */
#pragma once

#include "station/lot/receipt.h"

/* Writes them into `folder`, which is made if need be, and returns their paths for the caller to
 * free. No file there is replaced. ERROR_INPUT if the lot has none. */
GStrv receipt_save_files(Db *db, const LotRecord *lot, const char *folder, GError **error);
