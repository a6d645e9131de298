/* Asks before a long test is stopped, and warns if the module is hot or cold. */
#pragma once

#include "ui/gtk/widgets/gui.h"

/* Cancels `stop` if the operator agrees, and then closes the window of `widget` if `closing`.
 * `celsius` is the module's temperature, or NAN. Returns the dialog, which destroys itself. */
GtkWindow *stop_question_ask(GtkWidget *widget, const char *serial, double celsius,
                             GCancellable *stop, bool closing);
