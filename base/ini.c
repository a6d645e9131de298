#include "base/ini.h"

#include "base/ini_text.h"
#include "base/text.h"

#include <string.h>

enum {
    MAX_BYTES = 64 * 1024
};

struct Ini {
    char **lines;
    GHashTable *line_of; /* by the address of a field, or of an IniSection for its heading */
};

typedef struct {
    Ini *ini;
    const IniSection *sections;
    char *target;
    const IniSection *section; /* the one being read */
    int line;
} Reader;

void ini_free(Ini *ini)
{
    g_strfreev(ini->lines);
    g_hash_table_unref(ini->line_of);
    g_free(ini);
}

int ini_line(const Ini *ini, const void *field)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(ini->line_of, field));
}

static void *field_of(const Reader *reader, const IniSection *section, const IniKey *key)
{
    return reader->target + section->offset + key->offset;
}

static bool claim(Reader *reader, const void *place, const char *name, GError **error)
{
    int first = ini_line(reader->ini, place);
    if (first != 0)
        return fail(error, ERROR_INPUT, "\"%s\" is already given on line %d", name, first);
    g_hash_table_insert(reader->ini->line_of, (void *)place, GINT_TO_POINTER(reader->line));
    return true;
}

/* Returns the index of `name` in `names`, or -1 with an error. */
static int find_name(const char *kind, const char *name, GPtrArray *names, GError **error)
{
    g_ptr_array_add(names, NULL);
    const char *const *known = (const char *const *)names->pdata;
    int index = text_index(name, known);
    if (index < 0) {
        g_autofree char *hint = text_suggest(name, known);
        g_autofree char *all = g_strjoinv(", ", (char **)known);
        fail(error, ERROR_INPUT, "unknown %s \"%s\"%s%s", kind, name,
             *hint ? hint : "; the choices are ", *hint ? "" : all);
    }
    return index;
}

static bool read_heading(Reader *reader, char *text, GError **error)
{
    if (!g_str_has_suffix(text, "]"))
        return fail(error, ERROR_INPUT, "a section's heading must end with \"]\"");
    text[strlen(text) - 1] = '\0';
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const IniSection *section = reader->sections; section->name; section++)
        g_ptr_array_add(names, (void *)section->name);
    int index = find_name("section", g_strstrip(text + 1), names, error);
    if (index < 0)
        return false;
    reader->section = &reader->sections[index];
    return claim(reader, reader->section, reader->section->name, error);
}

static bool read_setting(Reader *reader, char *text, GError **error)
{
    char *value = strchr(text, '=');
    if (!value)
        return fail(error, ERROR_INPUT, "expected KEY=VALUE or [SECTION], not \"%s\"", text);
    *value++ = '\0';
    g_strchomp(text);
    if (!reader->section)
        return fail(error, ERROR_INPUT, "\"%s\" comes before the first [SECTION]", text);

    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const IniKey *key = reader->section->keys; key->name; key++)
        g_ptr_array_add(names, (void *)key->name);
    int index = find_name("key", text, names, error);
    if (index < 0)
        return false;
    const IniKey *key = &reader->section->keys[index];
    void *field = field_of(reader, reader->section, key);
    if (!claim(reader, field, key->name, error))
        return false;
    value = ini_bare_value(value);
    if (*value == '\0')
        return fail(error, ERROR_INPUT, "\"%s\" has no value", key->name);
    if (key->parse(value, field, error))
        return true;
    g_prefix_error(error, "%s: ", key->name);
    return false;
}

static char *without_comment(char *line)
{
    *ini_comment_start(line) = '\0';
    return g_strstrip(line);
}

static bool read_lines(Reader *reader, const char *path, GError **error)
{
    for (char **line = reader->ini->lines; *line; line++) {
        reader->line++;
        char *text = without_comment(*line);
        if (!text_check_legible(text, path, reader->line, error))
            return false;
        g_autoptr(GError) cause = NULL;
        if (*text && !(*text == '[' ? read_heading : read_setting)(reader, text, &cause))
            return fail_at(error, path, reader->line, "%s", cause->message);
    }
    return true;
}

static bool check_complete(const Reader *reader, const char *path, GError **error)
{
    for (const IniSection *section = reader->sections; section->name; section++) {
        int line = ini_line(reader->ini, section);
        if (line == 0 && section->required)
            return fail_at(error, path, 0, "the section [%s] is missing", section->name);
        for (const IniKey *key = section->keys; line != 0 && key->name; key++)
            if (key->required && ini_line(reader->ini, field_of(reader, section, key)) == 0)
                return fail_at(error, path, line, "[%s] needs a line \"%s=...\"", section->name,
                               key->name);
    }
    return true;
}

/* Text that was copied from a web page or typed on a Chinese keyboard has other kinds of space. The
 * result is never longer than `text`. */
static void make_spaces_plain(char *text)
{
    char *to = text;
    for (const char *from = text; *from;) {
        const char *next = g_utf8_next_char(from);
        if (next - from > 1 && g_unichar_isspace(g_utf8_get_char(from))) {
            *to++ = ' ';
            from = next;
        }
        while (from < next)
            *to++ = *from++;
    }
    *to = '\0';
}

Ini *ini_read(const char *path, const IniSection *sections, void *target, GError **error)
{
    g_autofree char *text = text_read_file(path, MAX_BYTES, error);
    if (!text)
        return NULL;
    make_spaces_plain(text);
    Ini *ini = g_new(Ini, 1);
    *ini = (Ini){g_strsplit(text, "\n", 0), g_hash_table_new(NULL, NULL)};
    Reader reader = {.ini = ini, .sections = sections, .target = target};
    if (read_lines(&reader, path, error) && check_complete(&reader, path, error))
        return ini;
    ini_free(ini);
    return NULL;
}

GStrv ini_section_names(const char *path, const char *kind)
{
    g_autofree char *text = text_read_file(path, MAX_BYTES, NULL);
    g_autofree char *pattern = g_strdup_printf("^\\s*\\[\\s*%s ([a-z][a-z0-9_]*)\\s*]", kind);
    g_autoptr(GRegex) heading = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *names = g_ptr_array_new();
    for (g_regex_match(heading, text ? text : "", 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *typed = g_match_info_fetch(match, 1);
        g_autofree char *name = g_ascii_strdown(typed, -1);
        if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            g_ptr_array_add(names, g_steal_pointer(&name));
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

bool ini_parse_text(const char *text, void *field, GError **error G_GNUC_UNUSED)
{
    *(const char **)field = text;
    return true;
}

bool ini_parse_word(const char *text, void *field, GError **error)
{
    if (strpbrk(text, " \t\"'"))
        return fail(error, ERROR_INPUT, "expected one word, not \"%s\"", text);
    return ini_parse_text(text, field, error);
}

bool ini_is_port(const char *text)
{
    return g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT16, NULL, NULL);
}

bool ini_parse_address(const char *text, void *field, GError **error)
{
    const char *colon = strrchr(text, ':');
    if (!colon || colon == text || !ini_is_port(colon + 1))
        return fail(error, ERROR_INPUT, "expected HOST:PORT, not \"%s\"", text);
    return ini_parse_word(text, field, error);
}

bool ini_parse_boolean(const char *text, void *field, GError **error)
{
    int index = text_index(text, (const char *const[]){"false", "true", "no", "yes", NULL});
    *(bool *)field = index % 2 == 1;
    return index >= 0 || fail(error, ERROR_INPUT, "expected true or false, not \"%s\"", text);
}

bool ini_parse_between(const char *text, Unit unit, double least, double most, double *value,
                       GError **error)
{
    if (!quantity_parse_as(text, unit, value, error))
        return false;
    return (*value >= least && *value <= most) ||
           fail(error, ERROR_INPUT, "\"%s\" is not between %s and %s", text,
                quantity_text(least, unit).text, quantity_text(most, unit).text);
}
