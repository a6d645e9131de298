/* Changes the language of the window while it is open. */
#pragma once

#include "ui/gtk/widgets/gui.h"

/* Makes `code` the main thread's language, and rewords the fixed texts of the window that holds
 * `widget`. Whatever was put together from records changes when its page next reads them. */
void retranslate(GtkWidget *widget, const char *code);
