/* Text as people type and save it. */
#pragma once

#include "base/error.h"

#define TEXT_ILLEGIBLE "\ufffd"

/* The whole file as UTF-8 with "\n" line ends, whatever byte-order mark, UTF-16 or line ends it was
 * saved with. Windows-1252 is read where the text looks Western. Of any other encoding the ASCII is
 * kept and each other byte becomes TEXT_ILLEGIBLE, which does no harm in a comment or a title:
 * the caller passes all that it uses through text_check_legible(). Every text file that a person
 * may have edited is read through here. The caller frees the result. */
char *text_read_file(const char *path, size_t max_bytes, GError **error);

/* Fails if `text`, which is from that line of that file, holds TEXT_ILLEGIBLE. */
bool text_check_legible(const char *text, const char *path, int line, GError **error);

/* `; did you mean "idd"?` if one of the NULL-terminated `known` is close to `word`, else "".
 * The caller frees the result. */
char *text_suggest(const char *word, const char *const *known);

/* The place of `word` in the NULL-terminated `words`, ignoring ASCII case, or -1. */
int text_index(const char *word, const char *const *words);

/* Whether it is a day of the calendar, written exactly as 2025-03-31. */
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
