/* Saves a lot report or another document in the format that its file name asks for. The whole file
 * reaches `path`, or nothing there changes. */
#pragma once

#include "ui/report/document.h"

typedef enum {
    FORMAT_UNKNOWN,
    FORMAT_PDF,
    FORMAT_HTML,
    FORMAT_XLSX,
    FORMAT_CSV,
    FORMAT_JSON,
} FileFormat;

FileFormat file_format_of(const char *path);

/* ERROR_INPUT unless `path` ends in .pdf or .html. */
bool document_check_path(const char *path, GError **error);
bool document_save(const Document *document, const char *path, GError **error);

/* Fails as document_save() would, but leaves no file. */
bool document_try_saving(const Document *document, const char *path, GError **error);

/* ERROR_INPUT unless `path` ends in .pdf, .html, .xlsx, .csv or .json. */
bool report_check_path(const char *path, GError **error);

/* A PDF or HTML report has the site's letterhead, and is in the thread's language. */
bool report_save(const Report *report, const char *path, GError **error);
