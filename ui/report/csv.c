/* Writes CSV by RFC 4180. It starts with a byte-order mark, without which Excel does not read
 * UTF-8. */
#include "ui/report/sheets.h"

#include <string.h>

/* A spreadsheet runs text that starts like a formula, even in quotes, unless an apostrophe comes
 * first. Text that starts with an apostrophe gets one too, so that a reader can always remove
 * one. */
static void put_text(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    if (*text && strchr("=+-@\t\r'", *text))
        g_string_append_c(out, '\'');
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *text);
    }
    g_string_append_c(out, '"');
}

GBytes *report_to_csv(const Report *report, G_GNUC_UNUSED GError **error)
{
    g_autoptr(Sheet) sheet = sheet_flat(report);
    g_autofree char *header = g_strjoinv(",", sheet->columns);
    GString *out = g_string_new(NULL);
    g_string_printf(out, "\xef\xbb\xbf%s\r\n", header);
    guint count = 0;
    EACH(Value, value, sheet->values)
    {
        if (value->kind == VALUE_TEXT)
            put_text(out, value->text);
        else if (value->kind == VALUE_NUMBER)
            g_string_append(out, number_text(value->number).text);
        else if (value->kind == VALUE_BOOL)
            g_string_append(out, value->yes ? "true" : "false");
        g_string_append(out, ++count % sheet->width ? "," : "\r\n");
    }
    return g_string_free_to_bytes(out);
}
