/* What a page can ask of the window that holds `widget`. These go through the window's actions, so
 * that no page depends on the window or on another page. */
#pragma once

#include "ui/gtk/widgets/gui.h"

/* Shows a line of plain text for a few seconds. */
void shell_toast(gpointer widget, const char *text);

/* Turns to the test page for a trial, in which modules are tested for no lot. `step` is NULL, or
 * the only step to run. A toast says why not, if a module is being tested or a file is wrong. */
void shell_start_trial(gpointer widget, const char *part, const char *procedure, const char *step);

/* For the test page: what the header says of the bench, and whether there is a run to stop. */
void shell_name_bench(gpointer widget, const char *name, bool simulated);
void shell_set_testing(gpointer widget, bool testing);
