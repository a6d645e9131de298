#include "station/lot/names.h"

#include "base/text.h"

#include <string.h>

enum {
    LONGEST_NAME = 200
};

static bool check_name(const char *what, const char *name, GError **error)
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
    return check_name(what, name, error) ? g_steal_pointer(&name) : NULL;
}

const char *name_after_framing(const char *scan)
{
    scan += strspn(scan, " \t\r\n\x02");
    bool identified = scan[0] == ']' && g_ascii_isalpha(scan[1]) && g_ascii_isalnum(scan[2]);
    return identified ? scan + 3 : scan;
}

/* A copy of UTF-8 `text` with no invisible characters, and a plain space for each other kind. */
static char *visible_part(const char *text)
{
    GString *visible = g_string_new(NULL);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (!text_is_invisible(character))
            g_string_append_unichar(
                visible, character > 0x9f && g_unichar_isspace(character) ? ' ' : character);
    }
    return g_strstrip(g_string_free(visible, FALSE));
}

char *serial_clean(const char *text, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL))
        return name_clean("serial", text, error);
    g_autofree char *visible = visible_part(text);
    if (g_str_has_suffix(visible, "\x03")) /* ETX */
        visible[strlen(visible) - 1] = '\0';
    return name_clean("serial", name_after_framing(visible), error);
}

static char *folded(const char *name)
{
    g_autofree char *visible = visible_part(name);
    g_autofree char *lower = g_utf8_casefold(visible, -1);
    return g_utf8_normalize(lower, -1, G_NORMALIZE_NFKC);
}

bool names_look_alike(const char *one, const char *other)
{
    if (g_str_is_ascii(one) && g_str_is_ascii(other))
        return g_ascii_strcasecmp(one, other) == 0;
    g_autofree char *this = folded(one), *that = folded(other);
    return g_strcmp0(this, that) == 0;
}
