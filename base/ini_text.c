#include "base/ini_text.h"

#include <string.h>

/* Places in the text, in bytes. */
typedef struct {
    size_t start, comment, end; /* `end` is after the line's newline */
    size_t value;               /* after the "=" and its spaces; 0 if it is no setting */
} IniLine;

char *ini_comment_start(char *line)
{
    char *first = line + strspn(line, " \t");
    for (char *at = first; (at = strpbrk(at, "#;")); at++)
        if (at == first || (g_ascii_isspace(at[-1]) && (!at[1] || g_ascii_isspace(at[1]))))
            return at;
    return line + strlen(line);
}

char *ini_bare_value(char *value)
{
    g_strstrip(value);
    char *closing = *value == '"' ? strchr(value + 1, '"') : NULL;
    if (!closing || closing[1] != '\0')
        return value;
    *closing = '\0';
    return value + 1;
}

/* The Line of the section's heading and of its settings; or, given a key, of that setting alone. */
static GArray *find_lines(const char *text, const char *section, const char *key)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(IniLine));
    bool inside = false;
    for (IniLine line = {0}; text[line.start]; line = (IniLine){.start = line.end}) {
        size_t length = strcspn(text + line.start, "\n");
        g_autofree char *copy = g_strndup(text + line.start, length);
        line.end = line.start + length + (text[line.start + length] == '\n');
        *ini_comment_start(copy) = '\0';
        line.comment = line.start + strlen(g_strchomp(copy));

        char *name = copy + strspn(copy, " \t"), *equals = strchr(copy, '=');
        if (*name == '[') {
            name[strcspn(name, "]")] = '\0';
            inside = g_ascii_strcasecmp(g_strstrip(name + 1), section) == 0;
        } else if (equals) {
            line.value = line.start + (size_t)(equals + 1 - copy) + strspn(equals + 1, " \t");
            *equals = '\0';
        } else {
            continue;
        }
        if (inside && (!key || (line.value && g_ascii_strcasecmp(g_strchomp(name), key) == 0)))
            g_array_append_val(found, line);
    }
    return found;
}

bool ini_text_has(const char *text, const char *section)
{
    g_autoptr(GArray) lines = find_lines(text, section, NULL);
    return lines->len > 0;
}

char *ini_text_get(const char *text, const char *section, const char *key)
{
    g_autoptr(GArray) lines = find_lines(text, section, key);
    if (lines->len == 0)
        return NULL;
    const IniLine *line = &g_array_index(lines, IniLine, 0);
    g_autofree char *value = g_strndup(text + line->value, line->comment - line->value);
    return g_strdup(ini_bare_value(value));
}

static void remove_lines(GString *text, const char *section, const char *key)
{
    g_autoptr(GArray) lines = find_lines(text->str, section, key);
    for (guint i = lines->len; i-- > 0;) {
        const IniLine *line = &g_array_index(lines, IniLine, i);
        size_t kept = line->comment + strspn(text->str + line->comment, " \t");
        if (text->str[kept] == '\n')
            kept++;
        g_string_erase(text, (gssize)line->start, (gssize)(kept - line->start));
    }
}

void ini_text_remove(GString *text, const char *section)
{
    remove_lines(text, section, NULL);
}

static void add_setting(GString *text, const char *section, const char *setting)
{
    if (text->len > 0 && text->str[text->len - 1] != '\n')
        g_string_append_c(text, '\n');
    if (!ini_text_has(text->str, section))
        g_string_append_printf(text, "%s[%s]\n",
                               text->len && !g_str_has_suffix(text->str, "\n\n") ? "\n" : "",
                               section);
    g_autoptr(GArray) lines = find_lines(text->str, section, NULL);
    g_string_insert(text, (gssize)g_array_index(lines, IniLine, lines->len - 1).end, setting);
}

bool ini_text_set(GString *text, const char *section, const char *key, const char *value,
                  GError **error)
{
    if (!value || !*value) {
        remove_lines(text, section, key);
        return true;
    }
    g_autofree char *setting = g_strdup_printf("%s=%s\n", key, value);
    g_autofree char *alone = g_strdup_printf("[%s]\n%s", section, setting);
    g_autofree char *read_back = ini_text_get(alone, section, key);
    if (g_strcmp0(read_back, value) != 0 || strchr(value, '\r'))
        return fail(error, ERROR_INPUT,
                    "\"%s\" cannot be saved: use one line, with no quotes around it and no # or ; "
                    "between spaces",
                    value);

    g_autofree char *old = ini_text_get(text->str, section, key);
    g_autoptr(GArray) lines = find_lines(text->str, section, key);
    if (!old) {
        add_setting(text, section, setting);
    } else if (!g_str_equal(old, value)) {
        const IniLine *line = &g_array_index(lines, IniLine, 0);
        g_string_erase(text, (gssize)line->value, (gssize)(line->comment - line->value));
        g_string_insert(text, (gssize)line->value, value);
    }
    return true;
}
