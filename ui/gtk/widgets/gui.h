/* What every part of the window needs. Sizes in style sheets are in em or rem, and so is whatever
 * is drawn by hand: the window sets the font's size to suit its own. */
#pragma once

#include "base/translation.h"

#include <adwaita.h>
#include <stdbool.h>

#define GUI_RESOURCE(path) "/org/lcdqa/" path

/* Starts GTK and gettext, and loads the resources and every style sheet among them. False if there
 * is no display. G_MESSAGES_DEBUG=lcdqa-busy prints how long each turn of the main loop takes. */
bool gui_init(void);

/* Gives the widget a name for screen readers. */
void gui_name(gpointer widget, const char *name);

/* Adds or removes a style class. */
void gui_set_class(gpointer widget, const char *name, bool on);

/* Sets a label's plain text, and hides it while that is NULL or empty. */
void gui_show_text(GtkLabel *label, const char *text);
void gui_printf(GtkLabel *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Each appends a new child to `box`, with the style classes that `classes` lists between spaces. A
 * label is set flush left, and wraps. */
GtkLabel *gui_add_label(gpointer box, const char *text, const char *classes);
GtkBox *gui_add_box(gpointer box, GtkOrientation orientation, const char *classes);

void gui_empty(GtkBox *box);

/* Replaces the string that `*owner` owns with a copy of `text`, which may be NULL. */
void gui_set_text(char **owner, const char *text);

/* Gives valid UTF-8 a capital, if it starts with a plain word. The caller frees the result. */
char *gui_capitalise(const char *text);

/* A message of the station's as the screen shows it: translated, and with a capital. The caller
 * frees the result. */
char *gui_sentence(const char *message);

/* Tells of a failure in a dialog that stays until it is closed. */
void gui_alert(gpointer widget, const char *heading, const GError *error);

/* Scrolls back to the top of the scrolled window that holds `widget`. */
void gui_scroll_to_top(gpointer widget);

/* With G_MESSAGES_DEBUG=lcdqa-busy, prints the heap in use and how much of it is SQLite's. */
void gui_trace_heap(void);

/* Tells scripts that drive the window what it now shows; G_MESSAGES_DEBUG=lcdqa-state prints it. */
#define gui_trace(...) g_log("lcdqa-state", G_LOG_LEVEL_DEBUG, __VA_ARGS__)
