/* The test patterns, by name. */
#pragma once

#include "base/dots.h"

enum {
    PATTERN_BLOCK = 8 /* the side of a square of "blocks", in dots */
};

/* NULL-terminated. */
const char *const *pattern_names(void);

/* The pattern for a display of this size. The name must be one of pattern_names(). */
Dots pattern_dots(const char *name, DotsSize size);

/* For the operator: "every dot on". */
const char *pattern_description(const char *name);
