#include "ui/report/save.h"

#include "base/files.h"
#include "ui/report/document.h"
#include "ui/report/sheets.h"

#include <string.h>

static GBytes *to_pdf(const Report *report, GError **error)
{
    g_autoptr(Document) document = document_compose(report);
    return document_to_pdf(document, error);
}

static GBytes *to_html(const Report *report, GError **error)
{
    g_autoptr(Document) document = document_compose(report);
    return document_to_html(document, error);
}

typedef struct {
    const char *extension;
    GBytes *(*write)(const Report *report, GError **error);
} Format;

static const Format FORMATS[] = {
    {".pdf", to_pdf},          {".html", to_html},      {".htm", to_html},
    {".xlsx", report_to_xlsx}, {".csv", report_to_csv}, {".json", report_to_json},
};

static const Format *find_format(const char *path, GError **error)
{
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < G_N_ELEMENTS(FORMATS); i++)
        if (g_ascii_strcasecmp(extension, FORMATS[i].extension) == 0)
            return &FORMATS[i];
    fail_at(error, path, 0, "a report's name ends in .pdf, .html, .xlsx, .csv or .json");
    return NULL;
}

bool report_check_path(const char *path, GError **error)
{
    return find_format(path, error) != NULL;
}

bool report_save(const Report *report, const char *path, GError **error)
{
    const Format *format = find_format(path, error);
    g_autoptr(GBytes) data = format ? format->write(report, error) : NULL;
    return data && files_save(path, data, error);
}
