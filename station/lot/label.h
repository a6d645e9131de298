/* Lot labels in ISO/IEC 15434 format 06, as scanners send them. In full a label is
 * "[)>" RS "06" GS, fields between GS, then RS EOT; a field starts with its data identifier. */
#pragma once

#include "base/error.h"

enum {
    LABEL_MAX_BYTES = 8192 /* the largest QR code holds 7,089 digits */
};

/* NULL and 0 stand for what the label does not say. */
typedef struct {
    char *part;   /* 1P */
    char *lot;    /* 1T */
    int quantity; /* Q */
    char *date;   /* 9D, or else 10D, as printed: most often YYWW */
} Label;

/* Whether a scan starts as a label does, and so is no serial. It may still fail to parse. */
bool label_looks_like(const char *text);

/* `separator` is what the scanner sends in place of GS, or NULL. Errors are ERROR_INPUT. */
Label *label_parse(const char *text, const char *separator, GError **error);

/* label_parse() with the separator of the bench file, if there is a file at `bench_path`. */
Label *label_parse_at_bench(const char *text, const char *bench_path, GError **error);

void label_free(Label *label);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Label, label_free)

/* ERROR_INPUT if the label names another part than `full_name` ("NAME[:OPTION,...]"), or an option
 * that it does not have. */
bool label_check_part(const Label *label, const char *full_name, GError **error);
