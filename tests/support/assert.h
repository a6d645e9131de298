/* Assertions that many tests need. */
#pragma once

#include <glib.h>

/* There is an error, and its message holds `words`. */
#define assert_error_says(error, words) \
    assert_text_holds_at(__FILE__, __LINE__, error_text(error), words)

#define assert_text_holds(text, words) assert_text_holds_at(__FILE__, __LINE__, text, words)

/* Use this in place of GLib's own function. If nothing fails, the whole program is then reported
 * as skipped, and not as passed. */
void test_skip(const char *reason);

/* For the macros. A `text` that is NULL holds nothing. */
void assert_text_holds_at(const char *file, int line, const char *text, const char *words);

static inline const char *error_text(const GError *error)
{
    return error ? error->message : NULL;
}
