/* The good backlight with which a camera compares those of a part. */
#pragma once

#include "db/reference.h"
#include "fixtures/bench/file.h"
#include "station/part/part.h"

/* The one that this bench measured last. If it has measured none, the figures in the bench file,
 * with no serial. If there are none either, the level is 0. `db` may be NULL. */
bool reference_backlight_find(Db *db, const BenchFile *file, const Part *part,
                              BacklightRecord *record, GError **error);
