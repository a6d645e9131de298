/* The test patterns, by name. */
#pragma once

#include "base/dots.h"

/* NULL-terminated. */
const char *const *pattern_names(void);

/* False if there is no such pattern. */
bool pattern_draw(const char *name, Dots *dots);

/* For the operator: "every dot on". */
const char *pattern_description(const char *name);
