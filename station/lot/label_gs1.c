/* GS1 element strings, from GS1-128, DataMatrix or QR codes: application identifiers (AI), each
 * with its data. A scanner sends them run together, with GS after data of no fixed length. Under a
 * bar code they are printed with each AI in brackets. */
#include "station/lot/label_format.h"

#include <string.h>

#define DIGITS "0123456789"

static const struct {
    const char *identifier;
    LabelField field;
} IDENTIFIERS[] = {
    {"10", FIELD_LOT},      {"11", FIELD_DATE},   {"30", FIELD_QUANTITY},
    {"37", FIELD_QUANTITY}, {"400", FIELD_ORDER},
};

/* By an AI's first two digits: its own length, and that of its data where that is fixed. */
static const struct {
    int first, last;
    size_t identifier, data;
} LENGTHS[] = {
    {0, 0, 2, 18},  {1, 3, 2, 14},  {10, 10, 2, 0},  {11, 19, 2, 6}, {20, 20, 2, 2},
    {21, 22, 2, 0}, {23, 25, 3, 0}, {30, 30, 2, 0},  {31, 36, 4, 6}, {37, 37, 2, 0},
    {39, 39, 4, 0}, {40, 40, 3, 0}, {41, 41, 3, 13}, {42, 42, 3, 0}, {43, 43, 4, 0},
    {70, 70, 4, 0}, {71, 71, 3, 0}, {72, 72, 4, 0},  {80, 82, 4, 0}, {90, 99, 2, 0},
};

static bool check_digit_agrees(const char *digits, size_t count)
{
    int sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (digits[i] - '0') * ((count - i) % 2 ? 1 : 3);
    return sum % 10 == 0;
}

/* A long serial of digits is not taken for a label: without brackets, the text must start with a
 * valid trade item number and go on with a lot, date or count. A code that gives a serial (21) and
 * no count is that of one module. */
static bool recognises(const char *text)
{
    if (g_regex_match_simple("^01\\d{14}(1[1-7]\\d{6})*21|[(|" GS "]21", text, 0, 0) &&
        !g_regex_match_simple("[(|" GS "]3[07]", text, 0, 0))
        return false;
    return g_regex_match_simple("^\\(\\d{2,4}\\)[^(]+\\(\\d{2,4}\\)|^\\(0[012]\\)\\d{14}", text, 0,
                                0) ||
           (g_regex_match_simple("^0[12]\\d{14}(1[0-7]|3[07]|400)", text, 0, 0) &&
            check_digit_agrees(text + 2, 14)) ||
           (g_regex_match_simple("^00\\d{18}0[12]\\d{14}", text, 0, 0) &&
            check_digit_agrees(text + 2, 18));
}

static bool read_element(LabelFields *fields, const char *identifier, const char *data,
                         GError **error)
{
    size_t length = strlen(data);
    if (*identifier == '0' && (strspn(data, DIGITS) != length || !check_digit_agrees(data, length)))
        return fail(error, ERROR_INPUT,
                    "the label's number (%s) has a wrong check digit: scan it again", identifier);
    for (size_t i = 0; i < G_N_ELEMENTS(IDENTIFIERS); i++)
        if (g_str_equal(identifier, IDENTIFIERS[i].identifier))
            return label_keep(fields, IDENTIFIERS[i].field, identifier, data, error);
    return true;
}

static bool read_bracketed(const char *text, LabelFields *fields, GError **error)
{
    g_auto(GStrv) pieces = g_regex_split_simple("\\((\\d{2,4})\\)", text, 0, 0);
    for (char **piece = pieces + 1; piece[0] && piece[1]; piece += 2)
        if (!read_element(fields, piece[0], g_strstrip(piece[1]), error))
            return false;
    return true;
}

/* Reads the element at `*text`, and moves on to the next. */
static bool take_element(const char **text, LabelFields *fields, GError **error)
{
    const char *at = *text;
    size_t digits = strspn(at, DIGITS), rest = strcspn(at, GS);
    int start = digits >= 2 ? 10 * (at[0] - '0') + at[1] - '0' : -1;
    for (size_t i = 0; i < G_N_ELEMENTS(LENGTHS); i++) {
        size_t own = LENGTHS[i].identifier, fixed = LENGTHS[i].data;
        if (start < LENGTHS[i].first || start > LENGTHS[i].last || digits < own + fixed)
            continue;
        size_t length = fixed ? fixed : rest - own;
        g_autofree char *identifier = g_strndup(at, own), *data = g_strndup(at + own, length);
        *text = at + own + length;
        return read_element(fields, identifier, data, error);
    }
    g_autofree char *shown = g_strescape(at, NULL);
    return fail(error, ERROR_INPUT, "the GS1 label cannot be read, starting at \"%.40s\"", shown);
}

static bool read_label(const char *text, const char *separator, LabelFields *fields, GError **error)
{
    if (*text == '(')
        return read_bracketed(text, fields, error);
    g_autoptr(GString) whole = g_string_new(text);
    if (separator && !strstr(text, GS))
        g_string_replace(whole, separator, GS, 0);
    for (const char *at = whole->str; *(at += strspn(at, GS));)
        if (!take_element(&at, fields, error))
            return false;
    return true;
}

const LabelFormat LABEL_GS1 = {recognises, read_label};
