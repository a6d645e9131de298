/* Where modules are tested, one after another: the scan field, the steps, the prompts and the
 * verdict. */
#pragma once

#include "station/session/nest.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_RUN_VIEW lcdqa_run_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaRunView, lcdqa_run_view, LCDQA, RUN_VIEW, GtkBox)

/* From a worker's callback, once the station has taken a lot or a trial. `step` is NULL, or the
 * trial's only step. */
void lcdqa_run_view_begin(LcdqaRunView *self, const Nest *nest, const char *operator_name,
                          const char *step);

/* Tests the module, unless one is being tested. */
void lcdqa_run_view_scan(LcdqaRunView *self, const char *serial);

/* Takes the keys that a person presses; false for one that is not its business. */
bool lcdqa_run_view_key(LcdqaRunView *self, unsigned keyval, GdkModifierType state);

bool lcdqa_run_view_is_testing(LcdqaRunView *self);
void lcdqa_run_view_stop(LcdqaRunView *self);

/* Stops a short test at once and returns true. Before a soak is stopped the operator is asked, and
 * if they agree while `closing`, the window is closed again. */
bool lcdqa_run_view_ask_to_stop(LcdqaRunView *self, bool closing);

/* Whether, on a simulated bench, the simulated operator answers the prompts. */
void lcdqa_run_view_set_hands_off(LcdqaRunView *self, bool hands_off);
