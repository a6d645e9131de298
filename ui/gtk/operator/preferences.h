/* The language that each operator has chosen at this station. It is kept in
 * ~/.config/lcdqa/operators.ini, and is no part of the records. */
#pragma once

#include "base/error.h"

/* The code of a language, for the caller to free; NULL if this operator has chosen none. */
char *preferences_language(const char *operator_name);

bool preferences_set_language(const char *operator_name, const char *code, GError **error);
