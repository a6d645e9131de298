/* Shows a Topic: its questions, a button for each action, and its document. It reads the topic
 * whenever it comes into view, an answer changes or is scanned, or one of its actions has
 * succeeded. */
#pragma once

#include "ui/gtk/forms/field.h"

typedef struct Topic Topic; /* pane.h */

#define LCDQA_TYPE_PANE_VIEW lcdqa_pane_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaPaneView, lcdqa_pane_view, LCDQA, PANE_VIEW, GtkBox)

/* `topic` is static. The view does not scroll by itself. */
GtkWidget *lcdqa_pane_view_new(const Topic *topic);

/* Gives the topic the subject that it is read for, and reads it again. */
void lcdqa_pane_view_set_subject(LcdqaPaneView *self, const char *subject);

/* Sets the answer to the first question, and reads the topic again. */
void lcdqa_pane_view_answer(LcdqaPaneView *self, const char *value);

/* The `then` of a form that makes a new subject, named by its first field: the view turns to it. */
void pane_view_show_new(GtkWidget *view, const Filled *filled);

/* A box for buttons, which goes on in a new line when it is full; and a new button in it. */
GtkFlowBox *buttons_add(GtkBox *box);
GtkWidget *buttons_append(GtkFlowBox *buttons, const char *label, GCallback clicked, void *data);
