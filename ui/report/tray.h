/* A tray for people and for programs. Documents are in the thread's language, and borrow from the
 * report. */
#pragma once

#include "station/analysis/report/tray_report.h"
#include "ui/report/document.h"

/* Where the tray stands in a word or two, such as "RECOVERING". */
Cell tray_word(const Tray *tray);

/* The same in sentences, with what is to be done next and when. */
const char *tray_advice(Document *document, const Tray *tray);

/* Adds a table of trays (Tray). */
void tray_compose_list(Document *document, const GPtrArray *trays);

/* Adds what the operator needs: where the tray stands, its modules and its tests. */
void tray_compose_status(Document *document, const TrayReport *report);

/* Adds each test that has begun, with its temperature log and its drifts. */
void tray_compose_tests(Document *document, const TrayReport *report);

/* The whole report. */
Document *tray_compose(const TrayReport *report, const Letterhead *letterhead);

/* Each appends one JSON object (docs/guides/tray.md). The first has only the summary. */
void tray_add_summary_json(GString *out, const Tray *tray);
void tray_add_json(GString *out, const TrayReport *report, bool with_log);

/* ERROR_INPUT unless `path` ends in .pdf, .html or .json. */
bool tray_report_check_path(const char *path, GError **error);
bool tray_report_save(const TrayReport *report, const char *path, GError **error);
