/* The station's one window: a header with the menu, and the pages, which are listed in window.c. A
 * scan goes to the test page or the lots page if that is shown, and else into the text field that
 * has the focus. The pages reach it through the actions of widgets/shell.h. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_WINDOW lcdqa_window_get_type()
G_DECLARE_FINAL_TYPE(LcdqaWindow, lcdqa_window, LCDQA, WINDOW, AdwWindow)

/* Before the window is destroyed: waits for its work to end, and powers the bench off. */
void lcdqa_window_finish(LcdqaWindow *self);
