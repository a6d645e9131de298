/* For tests that open windows. */
#pragma once

#include <gtk/gtk.h>

/* Starts the program again under an X server of its own, and under the NULL-terminated command
 * `wrapper` unless that is NULL. Returns in the new process, with g_test and GTK started. */
void own_display_init(int *argc, char ***argv, const char *const *wrapper);

/* The visible label with this text, at or below `widget`; or NULL. */
GtkWidget *find_label(GtkWidget *widget, const char *text);
