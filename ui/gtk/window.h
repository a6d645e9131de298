/* The station's one window: a header and the pages, which are listed in window.c. */
#pragma once

#include "ui/gtk/gui.h"

#define LCDQA_TYPE_WINDOW lcdqa_window_get_type()
G_DECLARE_FINAL_TYPE(LcdqaWindow, lcdqa_window, LCDQA, WINDOW, AdwWindow)

/* Shows a line of plain text for a few seconds in the window that holds `widget`. */
void lcdqa_window_toast(gpointer widget, const char *text);
