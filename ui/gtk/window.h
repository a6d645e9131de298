/* The station's one window: a header and the pages, which are listed in window.c. A scan goes to
 * the test page or the lots page if that is shown, and else into the text field that has the focus.
 */
#pragma once

#include "station/session/station.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_WINDOW lcdqa_window_get_type()
G_DECLARE_FINAL_TYPE(LcdqaWindow, lcdqa_window, LCDQA, WINDOW, AdwWindow)

/* Shows a line of plain text for a few seconds in the window that holds `widget`. */
void lcdqa_window_toast(gpointer widget, const char *text);

/* Turns to the test page for a trial, in which modules are tested for no lot. `step` is NULL, or
 * the only step to run. A toast says why not, if a module is being tested or a file is wrong. */
void lcdqa_window_start_trial(gpointer widget, const char *part, const char *procedure,
                              const char *step);

/* For the test page: what the header says of the bench, and whether there is a run to stop. */
void lcdqa_window_name_bench(gpointer widget, const BenchFile *bench);
void lcdqa_window_set_testing(gpointer widget, bool testing);
