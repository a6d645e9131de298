/* The manual and the list of keys, as pages of the window, and the About box. */
#pragma once

#include "ui/gtk/widgets/gui.h"

GtkWidget *help_page_new(void);

/* Turns to a page of the manual, such as "guides/operator.md". */
void help_page_open(GtkWidget *page, const char *name);

GtkWidget *keys_page_new(void);

void help_show_about(GtkWindow *parent);
