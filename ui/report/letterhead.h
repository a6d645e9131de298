/* Who a document is from, and how that site prints: the file site.ini (docs/reference/reports.md).
 */
#pragma once

#include "base/error.h"

typedef enum {
    FORM_REPORT,
    FORM_NOTICE,
    FORM_SCORECARD,
    FORM_TAG,
    FORM_TRAY,
    FORM_GAUGE,
    FORM_COUNT,
} Form;

typedef struct {
    double width, height; /* points */
} PaperSize;

typedef struct {
    const char *name, *address, *contact; /* or NULL */
    const char *forms[FORM_COUNT];        /* the site's number for each, or NULL */
    GBytes *logo;                         /* a PNG, or NULL */
    PaperSize paper, tag;
    const char *tag_printer; /* or NULL for the default one */
    GTimeZone *zone;
    int reply_days; /* that a supplier has for a request */
    struct Ini *ini;
} Letterhead;

/* LCDQA_SITE, or else site.ini in the user's lcdqa folder. The caller frees it. */
char *letterhead_path(void);

/* Reads that file. Without it, documents have no sender, are on A4 and use this computer's zone. */
Letterhead *letterhead_read(GError **error);
void letterhead_free(Letterhead *letterhead);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Letterhead, letterhead_free)

/* That of a site with no file. It is never freed. */
const Letterhead *letterhead_plain(void);
