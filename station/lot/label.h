/* The labels on boxes, as scanners send them: ISO/IEC 15434, GS1, and distributors' QR codes. */
#pragma once

#include "base/error.h"

enum {
    LABEL_MAX_BYTES = 8192 /* the largest QR code holds 7,089 digits */
};

/* A field that the label does not give is NULL or 0. */
typedef struct {
    char *part; /* as printed: the name of a part, or an order code */
    char *lot;
    int quantity;
    char *date; /* as printed: most often YYWW */
    char *order, *delivery;
    GStrv variants; /* the parts whose order code `part` is, once order_code_resolve() has looked */
} Label;

/* Whether a scan has the form of a box's label, and so is no serial. It may still fail to parse. */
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
