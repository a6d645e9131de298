/* Takes the window of screen.h through its forms and pages, and fails if one does not fit. */
#pragma once

#include <gtk/gtk.h>

/* Opens the form of a button in each language, and leaves it open in English. */
void tour_open_form(GtkWidget *button);

/* `fields` has titles and values in turn, and ends with NULL. The form counts as used. */
void tour_submit_form(const char *const *fields);

/* Both of those. The form's action must succeed. */
void tour_use_form(GtkWidget *button, const char *const *fields);

guint tour_count_used_forms(void);

/* These use the present language, and also fail if a label has stayed in English. The first looks
 * at the page that is shown, and the second at every page but the Test page, with its sections. */
void tour_page(const char *name);
void tour_all_pages(GtkWidget *window);
void tour_menus(void);

/* Looks at the dialog that has just been opened, and closes it. */
void tour_dialog(const char *name);
