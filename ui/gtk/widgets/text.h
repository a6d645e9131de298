/* Plain text in labels, which never read it as markup. */
#pragma once

#include "ui/gtk/widgets/gui.h"

/* Appends a label that wraps, with a style class unless that is NULL. */
void text_append(GtkBox *box, const char *style, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Appends a card that begins with `title`, and returns it. */
GtkBox *text_card(GtkBox *box, const char *title);

/* Fills in a page that stands for something missing. `description` may be NULL. */
void text_status(AdwStatusPage *page, const char *title, const char *description);
