/* Tags for a lot and for its failed modules. They are black on white, for a label printer too, and
 * each has a QR code that the station's scan fields understand (station/lot/tag_code.h). */
#pragma once

#include "station/analysis/report/report.h"

/* One or more tags, in the thread's language. It keeps nothing of the report. */
typedef struct Tags Tags;

/* ERROR_INPUT unless the lot is accepted, held or rejected. */
Tags *tags_for_lot(const Report *report, GError **error);

/* For each of the NULL-terminated `serials`, or with NULL for every module that counts as failed.
 * ERROR_INPUT if one of them does not, or if there is none. */
Tags *tags_for_modules(const Report *report, const char *const *serials, GError **error);

void tags_free(Tags *tags);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tags, tags_free)

/* A PDF with a page for each, of the size of the site's labels. */
bool tags_save(const Tags *tags, const char *path, GError **error);

/* Sends them to the site's printer for tags, or else the default one. */
bool tags_print(const Tags *tags, GError **error);
