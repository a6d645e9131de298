/* One statement of a part file, such as limit("idd", { max = "4.3 mA" }), and functions that read
 * its values.
 *
 * Only the first error in a file is kept, so a caller can read on and check for an error at the
 * end. For the same reason every function accepts a NULL statement, and treats it as a missing
 * key. */
#pragma once

#include "base/quantity.h"
#include "station/lua/source.h"

typedef struct {
    const char *kind;   /* "limit" */
    char *name;         /* "idd"; NULL for kinds that have no name */
    GHashTable *values; /* key to value, both as text */

    const Source *source; /* where it is written, which may be a helper file */
    int line;
    char *called_from; /* in a helper file: the "FILE:LINE" in the part file; else NULL */
    GError **error;    /* the file's first error */
} Statement;

void statement_free(Statement *statement);

/* Sets the file's error, at the line of `key`. If `key` is NULL or not found, the statement's line
 * is used. */
void statement_refuse(const Statement *statement, const char *key, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Refuses keys that are not among the space-separated `known`, and keys written twice. */
void statement_check_keys(const Statement *statement, const char *known);

/* `; did you mean "x"?` if one of `known` is close to `word`, else a list of them all. The caller
 * frees the result. */
char *statement_hint(const char *word, const char *const *known);

/* These read optional values. They return NULL, NAN or false for a missing key. */
const char *statement_find(const Statement *statement, const char *key);
double statement_bound(const Statement *statement, const char *key, Unit unit);
bool statement_flag(const Statement *statement, const char *key);

/* These read required values. After an error they return "", NAN, `least` or 0. */
const char *statement_text(const Statement *statement, const char *key);
double statement_quantity(const Statement *statement, const char *key, Unit unit);
double statement_positive(const Statement *statement, const char *key, Unit unit);
int statement_integer(const Statement *statement, const char *key, int least, int most);
int statement_choice(const Statement *statement, const char *key, const char *const *choices);

/* Returns "PART §5" for the key `section`, or else the text of the key `origin`. One of the two is
 * required. The caller frees the result. */
char *statement_origin(const Statement *statement, const char *part_name);
