/* The names that people scan or type: of lots, modules, suppliers and operators. */
#pragma once

#include "base/error.h"

/* `text` without the spaces around it, for the caller to free; ERROR_INPUT, calling it `what`, if
 * it is empty, overlong, not UTF-8 or holds a control character. Nothing else is changed. */
char *name_clean(const char *what, const char *text, GError **error);
