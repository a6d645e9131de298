/* What every reader of people's input promises. */
#pragma once

#include "base/error.h"
#include "tests/fuzz/fuzz.h"

/* Returns `accepted`, and clears `error`. A refusal must be an ERROR_INPUT in valid UTF-8, and must
 * name `path` unless that is NULL. */
static inline bool check_outcome(bool accepted, const char *path, GError **error)
{
    g_assert_true(accepted == !*error);
    if (!accepted) {
        g_assert_true(error_is(*error, ERROR_INPUT));
        g_assert_true(g_utf8_validate((*error)->message, -1, NULL));
        g_assert_true(!path || g_str_has_prefix((*error)->message, path));
    }
    g_clear_error(error);
    return accepted;
}

/* It is UTF-8 that is not empty, and holds no control character. */
static inline void check_name(const char *name)
{
    g_assert_true(*name && g_utf8_validate(name, -1, NULL));
    for (; *name; name = g_utf8_next_char(name))
        g_assert_false(g_unichar_iscntrl(g_utf8_get_char(name)));
}
