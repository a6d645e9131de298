/* Filters the keys of every window, dialog and menu of the program, so that widgets and shortcuts
 * get only those that a person pressed. A scanner's keys go only to the ScanHandler. */
#pragma once

#include "ui/gtk/widgets/gui.h"

/* `text` is NULL for a scan that broke off. `window` is the one that had the keyboard. */
typedef void (*ScanHandler)(GtkWindow *window, const char *text, void *data);

/* Once, before the first window is shown. */
void scanner_filter_start(ScanHandler handler, void *data);

/* The text field that takes what is typed in the window, or NULL. */
GtkEditable *scanner_focused_field(GtkWindow *window);

/* For a ScanHandler that is given NULL: as burst_unended_text(). */
const char *scanner_unended_text(void);
