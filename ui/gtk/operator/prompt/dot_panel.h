/* The part of a prompt that shows a pattern, and on which its wrong dots, rows and columns are
 * marked. Signal "changed": marking began, or the marks are different. */
#pragma once

#include "ui/gtk/operator/prompt/glass.h"

#define LCDQA_TYPE_DOT_PANEL lcdqa_dot_panel_get_type()
G_DECLARE_FINAL_TYPE(LcdqaDotPanel, lcdqa_dot_panel, LCDQA, DOT_PANEL, GtkBox)

#define NO_SPOT ((Spot){WHOLE_LINE, WHOLE_LINE})

/* With `carry_over`, the marks that were kept stay on the picture. The cursor always stays. */
void lcdqa_dot_panel_show(LcdqaDotPanel *self, const Glass *glass, const Dots *dots,
                          bool carry_over);

bool lcdqa_dot_panel_handle_key(LcdqaDotPanel *self, unsigned keyval, bool shift);

bool lcdqa_dot_panel_is_marking(LcdqaDotPanel *self);

/* NO_SPOT unless marks are being made. */
Spot lcdqa_dot_panel_cursor(LcdqaDotPanel *self);

bool lcdqa_dot_panel_has_marks(LcdqaDotPanel *self);
unsigned lcdqa_dot_panel_new_marks(LcdqaDotPanel *self);

/* Sets in `wrong` the dots that the marks make wrong in this pattern. */
void lcdqa_dot_panel_wrong_dots(LcdqaDotPanel *self, Dots *wrong);

/* The marks have been reported, and can no longer be undone. Returns whether there are any. */
bool lcdqa_dot_panel_keep_marks(LcdqaDotPanel *self);
