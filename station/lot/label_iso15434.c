/* ISO/IEC 15434 format 06. In full a label is "[)>" RS "06" GS, fields between GS, then RS EOT.
 * Each field starts with its data identifier. */
#include "station/lot/label_format.h"

#include <string.h>

#define MARK "[)>"

static const struct {
    const char *identifier;
    LabelField field;
} IDENTIFIERS[] = {
    {"1P", FIELD_PART},        {"1T", FIELD_LOT},  {"Q", FIELD_QUANTITY},   {"9D", FIELD_DATE},
    {"10D", FIELD_OTHER_DATE}, {"K", FIELD_ORDER}, {"11K", FIELD_DELIVERY},
};

/* What follows the mark, or NULL. Some distributors print a stray ">" before it, and some labels
 * lack its own ">". */
static const char *after_mark(const char *text)
{
    text += *text == '>';
    if (g_str_has_prefix(text, "[)" RS))
        return text + strlen("[)");
    return g_str_has_prefix(text, MARK) ? text + strlen(MARK) : NULL;
}

static bool recognises(const char *text)
{
    return after_mark(text) != NULL;
}

static char *first_character(const char *text)
{
    return g_utf8_substring(text, 0, 1);
}

/* Removes the header, and leaves the fields in `text` with real control characters. The header
 * shows which of them the scanner has replaced. In a label that has the real character, its
 * substitute is ordinary data. */
static bool take_header(GString *text, const char *separator, GError **error)
{
    if (g_regex_match_simple("^(0{0,2}30)?060{0,2}29", text->str, 0, 0))
        return fail(error, ERROR_INPUT,
                    "the scanner types GS as the digits 029, because it uses Alt codes, which only "
                    "Windows reads: switch off its Alt or keypad mode, have it send a character "
                    "such as | for GS, and set group_separator under [scanner] in the bench file");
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

/* A data identifier is up to three digits and a capital, so "11P" and "13Q" are not 1P and Q. */
static bool read_field(LabelFields *fields, const char *field, GError **error)
{
    size_t digits = strspn(field, "0123456789");
    if (digits > 3 || !g_ascii_isupper(field[digits])) {
        g_autofree char *shown = g_strescape(field, NULL);
        return fail(error, ERROR_INPUT, "the label's field \"%.40s\" has no data identifier%s",
                    shown, g_ascii_islower(field[digits]) ? "; is Caps Lock on?" : "");
    }
    for (size_t i = 0; i < G_N_ELEMENTS(IDENTIFIERS); i++)
        if (g_str_has_prefix(field, IDENTIFIERS[i].identifier))
            return label_keep(fields, IDENTIFIERS[i].field, IDENTIFIERS[i].identifier,
                              field + digits + 1, error);
    return true;
}

/* Further envelopes may follow the first, each after RS; only those of format 06 are read. */
static bool read_fields(LabelFields *values, char *text, GError **error)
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

static bool read_label(const char *text, const char *separator, LabelFields *fields, GError **error)
{
    g_autoptr(GString) body = g_string_new(after_mark(text));
    return take_header(body, separator, error) && read_fields(fields, body->str, error);
}

const LabelFormat LABEL_ISO_15434 = {recognises, read_label};
