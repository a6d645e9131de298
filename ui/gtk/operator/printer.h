/* Prints on the default printer, by way of lp, so that no dialog has to be worked by touch. */
#pragma once

#include "db/db.h"

/* Blocks until the printing system has taken the lot's report. */
bool printer_print_report(Db *db, const char *lot, GError **error);
