/* Runs a tray's exposure on a thread of its own, beside whatever the nests are testing. It shows
 * the temperature, the operator's tasks, and why the last exposure did not complete.
 *
 * Signal "changed": void (*)(LcdqaChamberBar *, void *data), when the tray's state has changed or
 * the operator is wanted. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_CHAMBER_BAR lcdqa_chamber_bar_get_type()
G_DECLARE_FINAL_TYPE(LcdqaChamberBar, lcdqa_chamber_bar, LCDQA, CHAMBER_BAR, GtkBox)

/* As tray_expose() and tray_take_out(). A toast says why not, if it is busy with another tray. */
void lcdqa_chamber_bar_expose(LcdqaChamberBar *self, const char *tray, const char *operator_name);
void lcdqa_chamber_bar_take_out(LcdqaChamberBar *self, const char *tray, const char *operator_name);

bool lcdqa_chamber_bar_is_asking(LcdqaChamberBar *self);

/* True if the window may close now. Otherwise it asks whether to stop the exposure, and closes the
 * window again if so. */
bool lcdqa_chamber_bar_allows_closing(LcdqaChamberBar *self);

/* Before it is destroyed: stops the exposure without a question, and waits for its thread. */
void lcdqa_chamber_bar_finish(LcdqaChamberBar *self);
