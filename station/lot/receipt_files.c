#include "station/lot/receipt_files.h"

#include "base/files.h"

#include <string.h>

/* A stored name cannot lead out of the folder. */
static char *path_for(const char *folder, const char *name)
{
    const char *dot = strrchr(name, '.');
    bool typed = dot && g_regex_match_simple("^\\.[A-Za-z0-9]+\\z", dot, 0, 0);
    g_autofree char *stem = g_strndup(name, typed ? (size_t)(dot - name) : strlen(name));
    return files_fresh_path(folder, stem, typed ? dot + 1 : "bin");
}

GStrv receipt_save_files(Db *db, const LotRecord *lot, const char *folder, GError **error)
{
    g_autoptr(Receipt) receipt = receipt_read(db, lot, error);
    if (!receipt)
        return NULL;
    if (receipt->documents->len == 0) {
        fail(error, ERROR_INPUT, "no file is attached to lot %s", lot->name);
        return NULL;
    }
    g_mkdir_with_parents(folder, 0777); /* if this fails, saving reports it */
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (guint i = 0; i < receipt->documents->len; i++) {
        const ReceiptEntry *document = &g_array_index(receipt->documents, ReceiptEntry, i);
        g_autofree char *path = path_for(folder, document->name);
        g_autoptr(GBytes) bytes = db_receipt_document(db, document->content, error);
        if (!bytes || !files_save(path, bytes, error))
            return NULL;
        g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}
