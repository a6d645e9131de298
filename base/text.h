/* Reads and checks text that people have typed or saved. */
#pragma once

#include "base/error.h"

#define TEXT_ILLEGIBLE "\ufffd"

/* Returns the whole file as UTF-8 with "\n" line ends, for the caller to free. Use it for every
 * text file that a person may have edited.
 *
 * It accepts a byte-order mark, UTF-16 and any line ends. Text that looks Western is read as
 * Windows-1252. In any other encoding, each byte that is not ASCII becomes TEXT_ILLEGIBLE. That is
 * harmless in a comment or a title, but the caller must pass all text that it uses to
 * text_check_legible(). */
char *text_read_file(const char *path, size_t max_bytes, GError **error);

/* Fails if `text` contains TEXT_ILLEGIBLE. The error names `path` and `line`. */
bool text_check_legible(const char *text, const char *path, int line, GError **error);

/* `; did you mean "idd"?` if one of the NULL-terminated `known` is close to `word`, else "".
 * The caller frees the result. */
char *text_suggest(const char *word, const char *const *known);

/* Returns the index of `word` in the NULL-terminated `words`, or -1. ASCII case is ignored. */
int text_index(const char *word, const char *const *words);

/* Whether `text` is a valid date in exactly the form 2025-03-31. */
bool text_is_day(const char *text);

/* Whether a character takes no room on a label or a screen: a zero-width space, a soft hyphen, a
 * mark of direction, a variation selector, or a noncharacter such as U+FFFF. */
bool text_is_invisible(gunichar character);

/* A copy of `text` that any document can hold. A character that PDF or XML forbids, or that would
 * reverse the text after it, is spelt out as "<U+FFFF>". The caller frees the result. */
char *text_printable(const char *text);

/* Whether all of `text` fits `pattern`, in any letter case. In a pattern, # is a digit, @ a letter,
 * ? any character, * any run of them, [ABC] one of those, and | stands between alternatives. */
bool text_fits_pattern(const char *text, const char *pattern);
