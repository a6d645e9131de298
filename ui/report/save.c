#include "ui/report/save.h"

#include "base/files.h"
#include "ui/report/sheets.h"

#include <string.h>

FileFormat file_format_of(const char *path)
{
    static const struct {
        const char *extension;
        FileFormat format;
    } FORMATS[] = {
        {".pdf", FORMAT_PDF},   {".html", FORMAT_HTML}, {".htm", FORMAT_HTML},
        {".xlsx", FORMAT_XLSX}, {".csv", FORMAT_CSV},   {".json", FORMAT_JSON},
    };
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < G_N_ELEMENTS(FORMATS); i++)
        if (g_ascii_strcasecmp(extension, FORMATS[i].extension) == 0)
            return FORMATS[i].format;
    return FORMAT_UNKNOWN;
}

bool document_check_path(const char *path, GError **error)
{
    FileFormat format = file_format_of(path);
    return format == FORMAT_PDF || format == FORMAT_HTML ||
           fail_at(error, path, 0, "this document's name ends in .pdf or .html");
}

static GBytes *document_data(const Document *document, const char *path, GError **error)
{
    if (!document_check_path(path, error))
        return NULL;
    return file_format_of(path) == FORMAT_PDF ? document_to_pdf(document, error)
                                              : document_to_html(document, error);
}

bool document_save(const Document *document, const char *path, GError **error)
{
    g_autoptr(GBytes) data = document_data(document, path, error);
    return data && files_save(path, data, error);
}

bool document_try_saving(const Document *document, const char *path, GError **error)
{
    g_autoptr(GBytes) data = document_data(document, path, error);
    return data && files_try_saving(path, data, error);
}

bool report_check_path(const char *path, GError **error)
{
    return file_format_of(path) != FORMAT_UNKNOWN ||
           fail_at(error, path, 0, "a report's name ends in .pdf, .html, .xlsx, .csv or .json");
}

static GBytes *report_data(const Report *report, FileFormat format, GError **error)
{
    if (format == FORMAT_CSV)
        return report_to_csv(report, error);
    g_autoptr(GPtrArray) sheets = sheets_of(report);
    return format == FORMAT_XLSX ? sheets_to_xlsx(sheets, report->simulated, error)
                                 : sheets_to_json(sheets);
}

bool report_save(const Report *report, const char *path, GError **error)
{
    if (!report_check_path(path, error))
        return false;
    if (document_check_path(path, NULL)) {
        g_autoptr(Letterhead) letterhead = letterhead_read(error);
        g_autoptr(Document) document = letterhead ? document_compose(report, letterhead) : NULL;
        return document && document_save(document, path, error);
    }
    g_autoptr(GBytes) data = report_data(report, file_format_of(path), error);
    return data && files_save(path, data, error);
}
