/* Asks in which format and folder to save something, and saves it there under a name of its own, so
 * that no file is ever replaced. Enter saves, and Alt with the underlined letter picks a format. */
#pragma once

#include "db/db.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_SAVE_DIALOG lcdqa_save_dialog_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSaveDialog, lcdqa_save_dialog, LCDQA, SAVE_DIALOG, AdwWindow)

typedef struct {
    const char *extension;
    const char *label; /* with a mnemonic; not yet translated */
} SaveFormat;

typedef struct {
    const char *title;         /* not yet translated */
    const SaveFormat *formats; /* ends with one that has no extension */

    /* Off the main thread. The format is that of the path's extension. */
    bool (*save)(Db *db, const char *key, const char *path, GError **error);
} Saveable;

/* `key` says to `save` which one is meant, and `name` says so to people. `kind` is static. */
void lcdqa_save_dialog_present(GtkWidget *origin, const Saveable *kind, const char *key,
                               const char *name);
