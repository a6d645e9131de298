/* The names that people scan or type: of lots, modules, suppliers and operators. */
#pragma once

#include "base/error.h"

/* `text` without the spaces around it, for the caller to free; ERROR_INPUT, calling it `what`, if
 * it is empty, overlong, not UTF-8 or holds a control character. Nothing else is changed. */
char *name_clean(const char *what, const char *text, GError **error);

/* What follows the framing that a scanner may put before a code: spaces, STX, and its identifier
 * of the symbology, such as "]C0". The result points into `scan`. */
const char *name_after_framing(const char *scan);

/* As name_clean() for a serial, which also loses the scanner's framing and invisible characters. */
char *serial_clean(const char *text, GError **error);

/* Whether two UTF-8 names differ only in letter case, in invisible characters, or in the form of a
 * character, such as the full-width letters of a Chinese keyboard. */
bool names_look_alike(const char *one, const char *other);
