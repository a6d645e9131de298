/* A module's temperature log as a table. */
#pragma once

#include "db/db.h"

/* The CSV of all its runs in the lot. ERROR_INPUT if none of them has a log. */
GBytes *temperature_log_to_csv(Db *db, const Uuid *lot, const char *serial, GError **error);
