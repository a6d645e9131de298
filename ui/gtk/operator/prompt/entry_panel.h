/* The part of a prompt that shows a reference picture, and takes a number, a choice or a text.
 *
 * Signal "entered": void (*)(LcdqaEntryPanel *, void *data), when the operator presses Enter. */
#pragma once

#include "station/run/operator/operator.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_ENTRY_PANEL lcdqa_entry_panel_get_type()
G_DECLARE_FINAL_TYPE(LcdqaEntryPanel, lcdqa_entry_panel, LCDQA, ENTRY_PANEL, GtkBox)

/* Copies what it needs. It hides itself for NULL, and for a question that needs nothing of it. */
void lcdqa_entry_panel_show(LcdqaEntryPanel *self, const Question *question);

/* Gives the keyboard to its field. */
void lcdqa_entry_panel_focus(LcdqaEntryPanel *self);

/* Replaces the text in its field. */
void lcdqa_entry_panel_type(LcdqaEntryPanel *self, const char *text);

/* Takes the answer from its field. If that will not do, it says why and returns false. */
bool lcdqa_entry_panel_read(LcdqaEntryPanel *self, Answer *answer);

/* The choice that a key stands for, from 0, or -1. */
int lcdqa_entry_panel_choice(LcdqaEntryPanel *self, unsigned keyval);
