/* The part of a prompt in which the drive is turned. It collects the keys that are pressed while
 * the drive moves, so that none is lost. Signal "changed": there may be a move to take. */
#pragma once

#include "ui/gtk/operator/prompt/glass.h"

#define LCDQA_TYPE_CONTRAST_PANEL lcdqa_contrast_panel_get_type()
G_DECLARE_FINAL_TYPE(LcdqaContrastPanel, lcdqa_contrast_panel, LCDQA, CONTRAST_PANEL, GtkBox)

/* For each ASK_CONTRAST of a search. */
void lcdqa_contrast_panel_show(LcdqaContrastPanel *self, const Glass *glass,
                               const Question *question);

/* False unless the key is an arrow. */
bool lcdqa_contrast_panel_handle_key(LcdqaContrastPanel *self, unsigned keyval);

/* The steps that the drive has yet to make, which then count as made. */
int lcdqa_contrast_panel_take_move(LcdqaContrastPanel *self);

/* A drive may be chosen only once the glass has been seen on both sides of it. If it has not, this
 * starts to show them, and then comes back. Returns whether it had to. */
bool lcdqa_contrast_panel_compare(LcdqaContrastPanel *self);

bool lcdqa_contrast_panel_is_comparing(LcdqaContrastPanel *self);
bool lcdqa_contrast_panel_has_moved(LcdqaContrastPanel *self);

/* What to tell the operator in place of the question, or NULL. */
const char *lcdqa_contrast_panel_advice(LcdqaContrastPanel *self);
