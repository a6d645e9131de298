/* The supplier scorecard as a document, and as sheets. Both borrow from their arguments. */
#pragma once

#include "station/analysis/scorecard/scorecard.h"
#include "ui/report/document.h"

Document *scorecard_compose(const Scorecard *card, const Letterhead *letterhead);

/* Sheet: the period and the totals in one row; then suppliers, causes, drifts and requests. */
GPtrArray *scorecard_sheets(const Scorecard *card);

/* ERROR_INPUT unless `path` ends in .pdf, .html, .xlsx or .json. */
bool scorecard_check_path(const char *path, GError **error);
bool scorecard_save(const Scorecard *card, const char *path, GError **error);
