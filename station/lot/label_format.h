/* The formats of labels, one file each. Private to label.c and those files. */
#pragma once

#include "base/error.h"

#define GS "\x1d"
#define RS "\x1e"
#define EOT "\x04"

typedef enum {
    FIELD_PART,
    FIELD_LOT,
    FIELD_QUANTITY,
    FIELD_DATE,
    FIELD_OTHER_DATE, /* counts only without FIELD_DATE */
    FIELD_OTHER_PART, /* the distributor's number, which counts only without FIELD_PART */
    FIELD_ORDER,
    FIELD_DELIVERY,
    FIELD_COUNT,
} LabelField;

/* What a label gives for each LabelField, or NULL. */
typedef struct {
    char *values[FIELD_COUNT];
} LabelFields;

/* Stores `data`, which the label marks with `identifier`. Empty data is skipped. A part, lot,
 * quantity or date that comes again with another value is an error: that box holds several lots. */
bool label_keep(LabelFields *fields, LabelField field, const char *identifier, const char *data,
                GError **error);

/* Both functions get the scan without the scanner's framing, and with true control characters
 * where it spelt them out. `separator` is what the scanner sends in place of GS, or NULL. */
typedef struct {
    bool (*recognises)(const char *text);
    bool (*read)(const char *text, const char *separator, LabelFields *fields, GError **error);
} LabelFormat;

extern const LabelFormat LABEL_ISO_15434, LABEL_GS1, LABEL_KEYED;
