/* The part of a prompt that shows a pattern, and on which its wrong dots, rows and columns are
 * marked. Signal "changed": marking began, or the marks are different. */
#pragma once

#include "ui/gtk/operator/prompt/glass.h"

#define LCDQA_TYPE_DOT_PANEL lcdqa_dot_panel_get_type()
G_DECLARE_FINAL_TYPE(LcdqaDotPanel, lcdqa_dot_panel, LCDQA, DOT_PANEL, GtkBox)

/* Forgets the marks. The cursor stays, as the same dot is often wrong in the next pattern. */
void lcdqa_dot_panel_show(LcdqaDotPanel *self, const Glass *glass, const Dots *dots);

bool lcdqa_dot_panel_handle_key(LcdqaDotPanel *self, unsigned keyval, bool shift);

bool lcdqa_dot_panel_is_marking(LcdqaDotPanel *self);

/* Returns the number of marks and, unless `wrong` is NULL, sets their dots in it. */
unsigned lcdqa_dot_panel_marks(LcdqaDotPanel *self, Dots *wrong);
