/* Saves a lot report in the format that its file name asks for. */
#pragma once

#include "station/analysis/report/report.h"

/* ERROR_INPUT unless `path` ends in .pdf, .html, .xlsx, .csv or .json. */
bool report_check_path(const char *path, GError **error);

/* The whole report reaches `path`, or nothing there changes. */
bool report_save(const Report *report, const char *path, GError **error);
