/* The receipt of the delivery, for the report. */
#include "station/analysis/report/passes.h"

#include <string.h>

enum {
    MOST_PHOTOS = 4
};

static bool add_photo(Report *report, Db *db, const ReceiptEntry *document, GError **error)
{
    if (!g_regex_match_simple("\\.jpe?g$", document->name, G_REGEX_CASELESS, 0))
        return true;
    g_autoptr(GBytes) bytes = db_receipt_document(db, document->content, error);
    if (bytes && g_bytes_get_size(bytes) > 2 &&
        memcmp(g_bytes_get_data(bytes, NULL), "\xff\xd8", 2) == 0) {
        DeliveryPhoto photo = {document->name, g_bytes_ref(bytes)};
        g_array_append_val(report->photos, photo);
    }
    return bytes != NULL;
}

static void clear_photo(void *photo)
{
    g_bytes_unref(((DeliveryPhoto *)photo)->jpeg);
}

bool report_add_delivery(Report *report, Db *db, GError **error)
{
    report->photos = g_array_new(FALSE, FALSE, sizeof(DeliveryPhoto));
    g_array_set_clear_func(report->photos, clear_photo);
    EACH(ReceiptEntry, document, report->receipt->documents)
    if (report->photos->len < MOST_PHOTOS && !add_photo(report, db, document, error))
        return false;
    return true;
}
