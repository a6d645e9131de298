/* Prints by way of lp, so that no dialog has to be worked by touch. */
#pragma once

#include "db/db.h"

extern const GOptionEntry PRINTER_OPTIONS[];

typedef enum {
    PRINTOUT_REPORT, /* on the default printer */
    PRINTOUT_TAG,    /* on that of --tag-printer, or else on the default printer */
} Printout;

/* Blocks until the printing system has taken it. It is in English, whoever prints it. */
bool printer_print(Db *db, const char *lot, Printout printout, GError **error);
