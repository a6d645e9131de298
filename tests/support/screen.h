/* Works the real window from inside a test program, by the English texts that it shows. It is much
 * quicker than keys and clicks. Call own_display_init() first. With SHOTS=FOLDER, a picture is kept
 * of each look in English, or in the languages that SHOT_LANGUAGES lists. */
#pragma once

#include "ui/gtk/forms/form.h"

/* Opens the window at the size of the screen, and returns it. */
GtkWidget *screen_open(void);
void screen_close(void);

/* Runs the window until it has nothing more to do. */
void screen_settle(void);

/* Runs it until a gui_trace() line matches the glob. Each line is looked at only once. */
void screen_await(const char *pattern);

/* The widgets of this type that are shown at or below `widget`, in order. */
GPtrArray *screen_list(GtkWidget *widget, GType type);

/* The first label that is shown in the front window and matches the glob; or NULL. */
GtkWidget *screen_find(const char *pattern);
#define assert_shown(pattern) g_assert_nonnull(screen_find(pattern))

/* As screen_find(), but it looks in the menus too, and fails if there is no such text. */
GtkWidget *screen_find_button(const char *pattern);

/* Presses the button, menu item or list row that holds `widget`, or that has such a text. */
void screen_press_at(GtkWidget *widget);
void screen_press(const char *pattern);

/* Turns to a page of the window. */
void screen_turn_to(const char *page);

/* Gives the field with this title a value, as field_set_value() does. A pane then reads again. */
void screen_fill(const char *title, const char *value);

/* Whether every window and menu that is open fits the screen. */
bool screen_fits(void);

/* Fails the test, but lets it go on to find the other faults. */
#define SCREEN_FAIL(...) (g_test_message("FAULT: " __VA_ARGS__), g_test_fail())

/* Fails unless screen_fits(). */
void screen_look(const char *name);

/* The newest window that is shown. */
GtkWidget *screen_front(void);
