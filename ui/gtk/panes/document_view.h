/* Shows a Document on the screen, as plain text, tables and charts. */
#pragma once

#include "ui/gtk/widgets/gui.h"
#include "ui/report/document.h"

/* Replaces what `box` holds. The charts borrow their data, so the box is emptied before the
 * document is freed. Of a long table, only the first rows are shown. */
void document_view_fill(GtkBox *box, const Document *document);
