/* One statement of a part file, such as limit("idd", { max = "4.3 mA" }), and its values read with
 * their types. The first complaint about a file is kept and later ones are dropped, so a reader
 * goes straight through and looks for an error at the end. For the same reason every function
 * takes a NULL statement, and then returns what it does for an absent key. */
#pragma once

#include "base/quantity.h"
#include "station/lua/source.h"

typedef struct {
    const char *kind;   /* "limit" */
    char *name;         /* "idd"; NULL for the kinds that take none */
    GHashTable *values; /* key to value, both as text */

    const Source *source; /* where it is written, which may be a helper file */
    int line;
    char *called_from; /* if so, the "FILE:LINE" of the part file; else NULL */
    GError **error;    /* the file's first complaint */
} Statement;

void statement_free(Statement *statement);

/* Complains at the line of `key`, or, if that is NULL or not found, of the statement. */
void statement_refuse(const Statement *statement, const char *key, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Refuses keys that are not among the space-separated `known`, and keys written twice. */
void statement_check_keys(const Statement *statement, const char *known);

/* `; did you mean "x"?` if one of `known` is close to `word`, else a list of them all. The caller
 * frees the result. */
char *statement_hint(const char *word, const char *const *known);

/* Optional values: NULL, NAN and false where absent. */
const char *statement_find(const Statement *statement, const char *key);
double statement_bound(const Statement *statement, const char *key, Unit unit);
bool statement_flag(const Statement *statement, const char *key);

/* Required values: after a complaint they are "", NAN, `least` and 0. */
const char *statement_text(const Statement *statement, const char *key);
double statement_quantity(const Statement *statement, const char *key, Unit unit);
double statement_positive(const Statement *statement, const char *key, Unit unit);
int statement_integer(const Statement *statement, const char *key, int least, int most);
int statement_choice(const Statement *statement, const char *key, const char *const *choices);

/* "PART §5" from `section`, or the text of `origin`; one of them is required. The caller frees
 * the result. */
char *statement_origin(const Statement *statement, const char *part_name);
