/* The notice to a lot's supplier: one page, with none of the site's internal remarks. */
#pragma once

#include "station/analysis/report/report.h"
#include "ui/report/document.h"

/* In the thread's language, and in English beside it. Both arguments must outlive it. */
Document *notice_compose(const Report *report, const Letterhead *letterhead);

typedef struct {
    const char *due; /* a day, or NULL for the site's usual time */
    const char *user;
} NoticeRequest;

/* Writes the notice to each of the NULL-terminated `paths`, which end in .pdf or .html. Unless
 * `request` is NULL, a lot that warrants a corrective action request and has none is given one,
 * provided that the files can be written. */
bool notice_save(Db *db, const char *lot, const NoticeRequest *request, const char *const *paths,
                 GError **error);
