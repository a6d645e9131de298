/* A workbook with a worksheet for each sheet. Text goes into text cells, so none is a formula. */
#include "ui/report/sheets.h"

#include "base/text.h"

#include <glib/gstdio.h>
#include <string.h>
#include <xlsxwriter.h>

typedef struct {
    lxw_workbook *workbook;
    lxw_format *title, *text, *plain;
    lxw_error failure; /* the first */
} Writer;

static void check(Writer *writer, lxw_error result)
{
    writer->failure = writer->failure ? writer->failure : result;
}

/* Excel reads "_x0041_" as "A", unless its underscore is itself written in that way. */
static lxw_error write_text(lxw_worksheet *page, lxw_row_t row, lxw_col_t column, const char *text,
                            lxw_format *format)
{
    g_autofree char *printable = text_printable(text);
    g_autoptr(GString) escaped = g_string_new(printable);
    g_string_replace(escaped, "_x", "_x005F_x", 0);
    return worksheet_write_string(page, row, column, escaped->str, format);
}

static void write_value(Writer *writer, lxw_worksheet *page, lxw_row_t row, lxw_col_t column,
                        const Value *value)
{
    if (value->kind == VALUE_TEXT)
        check(writer, write_text(page, row, column, value->text, writer->text));
    else if (value->kind == VALUE_NUMBER)
        check(writer, worksheet_write_number(page, row, column, value->number, writer->plain));
    else if (value->kind == VALUE_BOOL)
        check(writer, worksheet_write_boolean(page, row, column, value->yes, writer->plain));
}

static double column_width(const Sheet *sheet, unsigned column)
{
    size_t widest = strlen(sheet->columns[column]) + 2; /* and the filter's button */
    for (guint i = column; i < sheet->values->len; i += sheet->width) {
        const Value *value = &g_array_index(sheet->values, Value, i);
        widest = MAX(widest, value->kind == VALUE_TEXT ? strlen(value->text) : 10);
    }
    return (double)MIN(widest, sheet->width > 1 ? 60 : 120) + 2;
}

static void write_table(Writer *writer, lxw_worksheet *page, const Sheet *sheet)
{
    g_assert(sheet->width > 0);
    for (unsigned i = 0; i < sheet->width; i++) {
        lxw_col_t column = (lxw_col_t)i;
        check(writer, write_text(page, 0, column, sheet->columns[i], writer->title));
        check(writer, worksheet_set_column(page, column, column, column_width(sheet, i), NULL));
    }
    for (guint i = 0; i < sheet->values->len; i++)
        write_value(writer, page, i / sheet->width + 1, (lxw_col_t)(i % sheet->width),
                    &g_array_index(sheet->values, Value, i));
    worksheet_freeze_panes(page, 1, 0);
    worksheet_set_landscape(page);
    check(writer, worksheet_repeat_rows(page, 0, 0));
    check(writer, worksheet_autofilter(page, 0, 0, sheet->values->len / sheet->width,
                                       (lxw_col_t)(sheet->width - 1)));
}

/* The first sheet's one row reads better downward. */
static void write_form(Writer *writer, lxw_worksheet *page, const Sheet *sheet)
{
    check(writer, worksheet_set_column(page, 0, 0, 18, NULL));
    check(writer, worksheet_set_column(page, 1, 1, 70, NULL));
    for (unsigned i = 0; i < sheet->width; i++) {
        check(writer, write_text(page, i, 0, sheet->columns[i], writer->title));
        write_value(writer, page, i, 1, &g_array_index(sheet->values, Value, i));
    }
}

static lxw_error write_workbook(const GPtrArray *sheets, bool simulated, const char *path)
{
    Writer writer = {.workbook = workbook_new(path)};
    if (!writer.workbook)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    writer.title = workbook_add_format(writer.workbook);
    format_set_bold(writer.title);
    format_set_bg_color(writer.title, 0xeef1f4);
    writer.text = workbook_add_format(writer.workbook);
    format_set_num_format_index(writer.text, 49); /* "@": it stays text when edited, too */
    writer.plain = workbook_add_format(writer.workbook);
    format_set_align(writer.plain, LXW_ALIGN_LEFT);

    for (guint i = 0; i < sheets->len; i++) {
        const Sheet *sheet = sheets->pdata[i];
        lxw_worksheet *page = workbook_add_worksheet(writer.workbook, sheet->name);
        (i == 0 ? write_form : write_table)(&writer, page, sheet);
        worksheet_fit_to_pages(page, 1, 0);
        check(&writer, worksheet_set_header(page, simulated ? "&L&A&RSIMULATED" : "&L&A"));
        check(&writer, worksheet_set_footer(page, "&RPage &P of &N"));
    }
    check(&writer, workbook_close(writer.workbook));
    return writer.failure;
}

/* This version of libxlsxwriter can write only to a named file. */
GBytes *sheets_to_xlsx(const GPtrArray *sheets, bool simulated, GError **error)
{
    g_autofree char *path = NULL;
    g_autoptr(GError) cause = NULL;
    char *data = NULL;
    gsize size = 0;
    int file = g_file_open_tmp("lcdqa-XXXXXX.xlsx", &path, &cause);
    lxw_error failure = LXW_NO_ERROR;
    if (file >= 0) {
        g_close(file, NULL);
        failure = write_workbook(sheets, simulated, path);
        if (!failure)
            g_file_get_contents(path, &data, &size, &cause);
        g_unlink(path);
    }
    if (data)
        return g_bytes_new_take(data, size);
    fail(error, ERROR_STORAGE, "the workbook cannot be made: %s",
         cause ? cause->message : lxw_strerror(failure));
    return NULL;
}
