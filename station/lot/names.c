#include "station/lot/names.h"

enum {
    LONGEST_NAME = 200
};

static bool is_sound(const char *what, const char *name, GError **error)
{
    if (!*name)
        return fail(error, ERROR_INPUT, "the %s is empty", what);
    if (!g_utf8_validate(name, -1, NULL))
        return fail(error, ERROR_INPUT, "the %s is not UTF-8 text", what);
    if (g_utf8_strlen(name, -1) > LONGEST_NAME)
        return fail(error, ERROR_INPUT, "the %s is longer than %d characters", what, LONGEST_NAME);
    for (const char *at = name; *at; at = g_utf8_next_char(at))
        if (g_unichar_iscntrl(g_utf8_get_char(at)))
            return fail(error, ERROR_INPUT, "the %s holds a control character (U+%04X)", what,
                        g_utf8_get_char(at));
    return true;
}

char *name_clean(const char *what, const char *text, GError **error)
{
    g_autofree char *name = g_strstrip(g_strdup(text));
    return is_sound(what, name, error) ? g_steal_pointer(&name) : NULL;
}
