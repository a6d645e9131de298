/* What every part of the window needs. Sizes in style sheets are in em or rem, and so is whatever
 * is drawn by hand: the window sets the font's size to suit its own. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>
#include <stdbool.h>

#define GUI_RESOURCE(path) "/org/lcdqa/" path

/* Starts GTK and gettext, and loads the resources and every style sheet among them. False if there
 * is no display. */
bool gui_init(void);

/* Gives the widget a name for screen readers. */
void gui_name(gpointer widget, const char *name);

/* Adds or removes a style class. */
void gui_set_class(gpointer widget, const char *name, bool on);

/* Sets a label's plain text. */
void gui_printf(GtkLabel *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Tells scripts that drive the window what it now shows; G_MESSAGES_DEBUG=lcdqa-state prints it. */
#define gui_trace(...) g_log("lcdqa-state", G_LOG_LEVEL_DEBUG, __VA_ARGS__)
