/* The notice to a lot's supplier: one page, with none of the site's internal remarks. */
#pragma once

#include "station/analysis/report/report.h"
#include "ui/report/document.h"

/* Gives the lot its corrective action request, if it warrants one and has none. Call it before
 * report_read(). `due` is a day, or NULL for the site's usual time. */
bool notice_issue(Db *db, const char *lot, const char *due, const char *user, GError **error);

/* In the thread's language, and in English beside it. Both arguments must outlive it. */
Document *notice_compose(const Report *report, const Letterhead *letterhead);

/* `path` ends in .pdf or .html. */
bool notice_save(const Report *report, const char *path, GError **error);
