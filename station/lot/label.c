#include "station/lot/label.h"

#include "base/text.h"
#include "fixtures/bench/file.h"
#include "station/lot/label_format.h"
#include "station/lot/names.h"

#include <string.h>

static const LabelFormat *const FORMATS[] = {&LABEL_ISO_15434, &LABEL_GS1, &LABEL_KEYED};

static const char *const FIELD_NAMES[FIELD_COUNT] = {
    [FIELD_PART] = "part",   [FIELD_LOT] = "lot",           [FIELD_QUANTITY] = "quantity",
    [FIELD_DATE] = "date",   [FIELD_OTHER_DATE] = "date",   [FIELD_OTHER_PART] = "part",
    [FIELD_ORDER] = "order", [FIELD_DELIVERY] = "delivery",
};

void label_free(Label *label)
{
    if (!label)
        return;
    g_free(label->part);
    g_free(label->lot);
    g_free(label->date);
    g_free(label->order);
    g_free(label->delivery);
    g_strfreev(label->variants);
    g_free(label);
}

/* The scan without its framing. A scanner that cannot type a control character may spell it out, or
 * type the picture that code page 437 has for it. */
static char *restore_scan(const char *scan)
{
    static const char *const SPELLINGS[][7] = {
        {GS, "<GS>", "{GS}", "[GS]", "<0x1D>", "␝", "↔"},
        {RS, "<RS>", "{RS}", "[RS]", "<0x1E>", "␞", "▲"},
        {EOT, "<EOT>", "{EOT}", "[EOT]", "<0x04>", "␄", "♦"},
    };
    GString *text = g_string_new(name_after_framing(scan));
    for (size_t i = 0; i < G_N_ELEMENTS(SPELLINGS); i++)
        for (size_t k = 1; k < G_N_ELEMENTS(SPELLINGS[i]); k++)
            g_string_replace(text, SPELLINGS[i][k], SPELLINGS[i][0], 0);
    g_string_erase(text, 0, (gssize)strspn(text->str, GS)); /* GS1's leading FNC1 */
    text->str[strcspn(text->str, "\x03")] = '\0';           /* ETX */
    return g_strchomp(g_string_free(text, FALSE));
}

static const LabelFormat *format_of(const char *text)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++)
        if (FORMATS[i]->recognises(text))
            return FORMATS[i];
    return NULL;
}

bool label_looks_like(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *restored = restore_scan(valid);
    return format_of(restored) != NULL;
}

bool label_keep(LabelFields *fields, LabelField field, const char *identifier, const char *data,
                GError **error)
{
    while (field == FIELD_QUANTITY && data[0] == '0' && g_ascii_isdigit(data[1]))
        data++;
    if (!*data)
        return true;
    /* One box may serve several orders, and a lot can be opened without knowing any. */
    bool vital = field != FIELD_ORDER && field != FIELD_DELIVERY;
    g_autofree char *what = g_strdup_printf("label's %s (%s)", FIELD_NAMES[field], identifier);
    g_autofree char *value = name_clean(what, data, vital ? error : NULL);
    char **kept = &fields->values[field];
    if (!value)
        return !vital;
    if (!*kept)
        *kept = g_steal_pointer(&value);
    else if (vital && !g_str_equal(*kept, value))
        return fail(error, ERROR_INPUT, "the %s is both \"%s\" and \"%s\"", what, *kept, value);
    return true;
}

static bool fill_label(Label *label, char *const *values, GError **error)
{
    const char *quantity = values[FIELD_QUANTITY];
    guint64 number = 0;
    if (quantity && !g_ascii_string_to_unsigned(quantity, 10, 1, G_MAXINT, &number, NULL))
        return fail(error, ERROR_INPUT, "the label's quantity, \"%s\", is not a number of modules",
                    quantity);
    label->quantity = (int)number;
    label->part = g_strdup(values[values[FIELD_PART] ? FIELD_PART : FIELD_OTHER_PART]);
    if (g_strcmp0(values[FIELD_LOT], "N/T") != 0) /* "not traceable" */
        label->lot = g_strdup(values[FIELD_LOT]);
    label->date = g_strdup(values[values[FIELD_DATE] ? FIELD_DATE : FIELD_OTHER_DATE]);
    label->order = g_strdup(values[FIELD_ORDER]);
    label->delivery = g_strdup(values[FIELD_DELIVERY]);

    /* A part that is named by its path is run as Lua, so a supplier's label must not be able to
     * give a path. */
    return !label->part || !strcasestr(label->part, ".lua") ||
           fail(error, ERROR_INPUT, "the label's part, \"%s\", is a file name, not a part number",
                label->part);
}

static bool check_scan(const char *text, GError **error)
{
    if (strlen(text) > LABEL_MAX_BYTES)
        return fail(error, ERROR_INPUT, "the label is longer than %d bytes", LABEL_MAX_BYTES);
    if (!g_utf8_validate(text, -1, NULL))
        return fail(error, ERROR_INPUT, "the label is not UTF-8 text");
    return label_looks_like(text) ||
           fail(error, ERROR_INPUT,
                "this is not an ISO 15434 label, a GS1 label or a distributor's QR code: scan the "
                "square code on the box, with the scanner set to this computer's keyboard layout");
}

Label *label_parse(const char *text, const char *separator, GError **error)
{
    if (!check_scan(text, error))
        return NULL;
    g_autofree char *restored = restore_scan(text);
    g_autoptr(Label) label = g_new0(Label, 1);
    LabelFields fields = {0};
    bool ok = format_of(restored)->read(restored, separator, &fields, error) &&
              fill_label(label, fields.values, error);
    for (LabelField i = 0; i < FIELD_COUNT; i++)
        g_free(fields.values[i]);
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
    if (label->variants) {
        g_autofree char *list = g_strjoinv(" or ", label->variants);
        return text_index(full_name, (const char *const *)label->variants) >= 0 ||
               fail(error, ERROR_INPUT, "the label's order code %s is for part %s, not %s",
                    label->part, list, full_name);
    }
    g_auto(GStrv) printed = g_strsplit_set(label->part, ":,", -1);
    g_auto(GStrv) chosen = g_strsplit_set(full_name, ":,", -1);
    bool same = g_ascii_strcasecmp(g_strstrip(printed[0]), chosen[0]) == 0;
    for (char **option = printed + 1; same && *option; option++)
        same = !*g_strstrip(*option) || text_index(*option, (const char *const *)chosen + 1) >= 0;
    return same ||
           fail(error, ERROR_INPUT, "the label is for part %s, not %s", label->part, full_name);
}
