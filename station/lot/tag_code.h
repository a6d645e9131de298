/* The code on a printed tag: "LCDQA-LOT-" or "LCDQA-MODULE-", and the key of the lot or of the
 * module's run. It has only ASCII letters, digits and hyphens, which any scanner can type. A key is
 * the same at every station, and outlasts a corrected name. */
#pragma once

#include "db/db.h"

typedef enum {
    TAG_NONE,
    TAG_LOT,
    TAG_MODULE,
} TagKind;

/* The caller frees it. */
char *tag_code(TagKind kind, const Uuid *key);

/* What a scan is the tag of. Letter case and the scanner's framing make no difference. */
TagKind tag_kind(const char *scan);

/* The name of the lot of either kind of tag; for any other scan, a copy of it. The caller frees it.
 * A tag whose record is not in this database is ERROR_INPUT. */
char *tag_to_lot(Db *db, const char *scan, GError **error);

/* The same for the serial of a module's tag. A lot's tag is ERROR_INPUT. */
char *tag_to_serial(Db *db, const char *scan, GError **error);
