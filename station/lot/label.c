#include "station/lot/label.h"

#include "base/text.h"
#include "fixtures/bench/file.h"
#include "station/lot/names.h"

#include <string.h>

#define GS "\x1d"
#define RS "\x1e"
#define EOT "\x04"
#define MARK "[)>"

void label_free(Label *label)
{
    if (!label)
        return;
    g_free(label->part);
    g_free(label->lot);
    g_free(label->date);
    g_free(label);
}

/* What follows the mark, or NULL. Before it may stand the scanner's code for the symbology, such as
 * "]d1", and the stray ">" that some distributors print. */
static const char *after_mark(const char *text)
{
    text += strspn(text, " \t\r\n\x02");
    if (text[0] == ']' && g_ascii_isalpha(text[1]) && g_ascii_isalnum(text[2]))
        text += 3;
    text += *text == '>';
    return g_str_has_prefix(text, MARK) ? text + strlen(MARK) : NULL;
}

bool label_looks_like(const char *text)
{
    return after_mark(text) != NULL;
}

/* Scanners that cannot type a control character may spell it out. */
static void restore_spelt_controls(GString *text)
{
    static const char *const SPELLINGS[][4] = {
        {GS, "<GS>", "{GS}", "␝"},
        {RS, "<RS>", "{RS}", "␞"},
        {EOT, "<EOT>", "{EOT}", "␄"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SPELLINGS); i++)
        for (size_t j = 1; j < G_N_ELEMENTS(SPELLINGS[i]); j++)
            g_string_replace(text, SPELLINGS[i][j], SPELLINGS[i][0], 0);
}

static char *first_character(const char *text)
{
    return g_utf8_substring(text, 0, 1);
}

/* Leaves the fields in `text`, with true control characters. The header shows which ones the
 * scanner has replaced; a substitute is data in a label that has the real thing. */
static bool take_header(GString *text, const char *separator, GError **error)
{
    restore_spelt_controls(text);
    g_autofree char *first = first_character(text->str);
    if (*first && !g_ascii_isalnum(*first)) {
        g_string_erase(text, 0, (gssize)strlen(first));
        if (g_strcmp0(first, separator) != 0 && !strstr(GS " ", first))
            g_string_replace(text, first, RS, 0);
    }
    if (!g_str_has_prefix(text->str, "06"))
        return fail(error, ERROR_INPUT, "the label is not in format 06 of ISO 15434");
    g_string_erase(text, 0, 2);
    if (separator && g_str_has_prefix(text->str, separator))
        g_string_replace(text, separator, GS, 0);
    if (*text->str == *GS)
        return true;
    if (!*text->str)
        return fail(error, ERROR_INPUT, "the label ends after its header: scan it again");
    if (!g_unichar_ispunct(g_utf8_get_char(text->str)))
        return fail(error, ERROR_INPUT,
                    "the label's fields run together, because the scanner drops the GS between "
                    "them: have it send a character such as | for GS, and set group_separator "
                    "under [scanner] in the bench file");
    g_autofree char *seen = first_character(text->str);
    return fail(error, ERROR_INPUT,
                "the label has \"%s\" where GS belongs: if the scanner sends that for GS, set "
                "group_separator=%s under [scanner] in the bench file",
                seen, seen);
}

/* A label that repeats a field with another value is for a box of several lots or parts. */
static bool keep(char **field, const char *what, const char *data, GError **error)
{
    g_autofree char *value = name_clean(what, data, error);
    if (!value)
        return false;
    if (*field && !g_str_equal(*field, value))
        return fail(error, ERROR_INPUT, "the %s is both \"%s\" and \"%s\"", what, *field, value);
    if (!*field)
        *field = g_steal_pointer(&value);
    return true;
}

typedef enum {
    FIELD_PART,
    FIELD_LOT,
    FIELD_QUANTITY,
    FIELD_DATE,
    FIELD_WEEK,
    FIELD_COUNT,
} Field;

static const struct {
    const char *identifier, *what;
} FIELDS[FIELD_COUNT] = {
    [FIELD_PART] = {"1P", "label's part (1P)"},       [FIELD_LOT] = {"1T", "label's lot (1T)"},
    [FIELD_QUANTITY] = {"Q", "label's quantity (Q)"}, [FIELD_DATE] = {"9D", "label's date (9D)"},
    [FIELD_WEEK] = {"10D", "label's date (10D)"},
};

/* A data identifier is up to three digits and a capital, so "11P" and "13Q" are not 1P and Q. */
static bool read_field(char **values, const char *field, GError **error)
{
    size_t digits = strspn(field, "0123456789");
    if (digits > 3 || !g_ascii_isupper(field[digits])) {
        g_autofree char *shown = g_strescape(field, NULL);
        return fail(error, ERROR_INPUT, "the label's field \"%.40s\" has no data identifier%s",
                    shown, g_ascii_islower(field[digits]) ? "; is Caps Lock on?" : "");
    }
    const char *data = field + digits + 1;
    while (*field == 'Q' && data[0] == '0' && g_ascii_isdigit(data[1]))
        data++;
    for (Field i = 0; *data && i < FIELD_COUNT; i++)
        if (g_str_has_prefix(field, FIELDS[i].identifier))
            return keep(&values[i], FIELDS[i].what, data, error);
    return true;
}

/* Further envelopes may follow the first, each after RS; only those of format 06 are read. */
static bool read_fields(char **values, char *text, GError **error)
{
    if (strstr(text, MARK))
        return fail(error, ERROR_INPUT, "the scan holds two labels: scan one");
    text[strcspn(text, EOT "\x03")] = '\0';
    g_auto(GStrv) envelopes = g_strsplit(text, RS, -1);
    for (char **envelope = envelopes; *envelope; envelope++) {
        if (envelope != envelopes && !g_str_has_prefix(*envelope, "06" GS))
            continue;
        g_auto(GStrv) fields = g_strsplit(*envelope, GS, -1);
        for (char **field = fields + 1; *field; field++)
            if (*g_strstrip(*field) && !read_field(values, *field, error))
                return false;
    }
    return true;
}

static bool read_quantity(const char *text, int *quantity, GError **error)
{
    guint64 number = 0;
    if (text && !g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &number, NULL))
        return fail(error, ERROR_INPUT, "the %s, \"%s\", is not a number of modules",
                    FIELDS[FIELD_QUANTITY].what, text);
    *quantity = (int)number;
    return true;
}

static bool check_scan(const char *text, GError **error)
{
    if (strlen(text) > LABEL_MAX_BYTES)
        return fail(error, ERROR_INPUT, "the label is longer than %d bytes", LABEL_MAX_BYTES);
    if (!g_utf8_validate(text, -1, NULL))
        return fail(error, ERROR_INPUT, "the label is not UTF-8 text");
    return label_looks_like(text) ||
           fail(error, ERROR_INPUT,
                "this is not an ISO 15434 label, which starts with " MARK ": scan the square "
                "code, with the scanner set to this computer's keyboard layout");
}

Label *label_parse(const char *text, const char *separator, GError **error)
{
    if (!check_scan(text, error))
        return NULL;
    g_autoptr(GString) body = g_string_new(after_mark(text));
    g_autoptr(Label) label = g_new0(Label, 1);
    char *values[FIELD_COUNT] = {0};
    bool ok = take_header(body, separator, error) && read_fields(values, body->str, error) &&
              read_quantity(values[FIELD_QUANTITY], &label->quantity, error);
    label->part = g_strdup(values[FIELD_PART]);
    if (g_strcmp0(values[FIELD_LOT], "N/T") != 0) /* "not traceable" */
        label->lot = g_strdup(values[FIELD_LOT]);
    label->date = g_strdup(values[values[FIELD_DATE] ? FIELD_DATE : FIELD_WEEK]);
    for (Field i = 0; i < FIELD_COUNT; i++)
        g_free(values[i]);

    /* A part that is named by its path gets run, and a supplier's label must not choose what. */
    if (ok && label->part && strcasestr(label->part, ".lua"))
        ok = fail(error, ERROR_INPUT, "the %s, \"%s\", is a file name, not a part number",
                  FIELDS[FIELD_PART].what, label->part);
    return ok ? g_steal_pointer(&label) : NULL;
}

Label *label_parse_at_bench(const char *text, const char *bench_path, GError **error)
{
    if (!g_file_test(bench_path, G_FILE_TEST_EXISTS))
        return label_parse(text, NULL, error);
    g_autoptr(BenchFile) bench = bench_file_load(bench_path, error);
    return bench ? label_parse(text, bench_file_group_separator(bench), error) : NULL;
}

bool label_check_part(const Label *label, const char *full_name, GError **error)
{
    if (!label->part)
        return true;
    g_auto(GStrv) printed = g_strsplit_set(label->part, ":,", -1);
    g_auto(GStrv) chosen = g_strsplit_set(full_name, ":,", -1);
    bool same = g_ascii_strcasecmp(g_strstrip(printed[0]), chosen[0]) == 0;
    for (char **option = printed + 1; same && *option; option++)
        same = !*g_strstrip(*option) || text_index(*option, (const char *const *)chosen + 1) >= 0;
    return same ||
           fail(error, ERROR_INPUT, "the label is for part %s, not %s", label->part, full_name);
}
