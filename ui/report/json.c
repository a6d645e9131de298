/* One object: the members of the first sheet, and a list of objects for each other sheet. */
#include "ui/report/sheets.h"

#include "base/json.h"

static void put_row(GString *out, const Sheet *sheet, guint first)
{
    for (unsigned i = 0; i < sheet->width; i++) {
        const Value *value = &g_array_index(sheet->values, Value, first + i);
        if (value->kind == VALUE_NUMBER)
            json_number(out, sheet->columns[i], value->number);
        else if (value->kind == VALUE_BOOL)
            json_bool(out, sheet->columns[i], value->yes);
        else
            json_text(out, sheet->columns[i], value->kind == VALUE_TEXT ? value->text : NULL);
    }
}

GBytes *sheets_to_json(const GPtrArray *sheets)
{
    GString *out = g_string_new(NULL);
    json_open(out, NULL);
    put_row(out, sheets->pdata[0], 0);
    for (guint i = 1; i < sheets->len; i++) {
        const Sheet *sheet = sheets->pdata[i];
        json_open_list(out, sheet->name);
        for (guint first = 0; first < sheet->values->len; first += sheet->width) {
            json_open(out, NULL);
            put_row(out, sheet, first);
            json_close(out);
        }
        json_close_list(out);
    }
    json_close(out);
    return g_string_free_to_bytes(g_string_append_c(out, '\n'));
}
