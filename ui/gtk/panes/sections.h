/* A page of several sections, with their titles in a list at its side. Ctrl+Page Down and Ctrl+Page
 * Up go to the next and the previous one. */
#pragma once

#include "ui/gtk/panes/pane.h"

#define LCDQA_TYPE_SECTIONS lcdqa_sections_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSections, lcdqa_sections, LCDQA, SECTIONS, GtkBox)

/* Adds a section that scrolls, and returns the box to fill. `title` is not yet translated. */
GtkBox *lcdqa_sections_add(LcdqaSections *self, const char *title);
void lcdqa_sections_add_topic(LcdqaSections *self, const Topic *topic);

/* The box below the sections, which is empty at first. */
GtkBox *lcdqa_sections_footer(LcdqaSections *self);

/* Goes so many sections on, or back. False if there is none there. */
bool lcdqa_sections_move(LcdqaSections *self, int steps);
