/* A procedure's steps as they run, each value on a bar between its limits. */
#pragma once

#include "station/run/result.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_STEPS lcdqa_steps_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSteps, lcdqa_steps, LCDQA, STEPS, AdwBin)

/* Lists the NULL-terminated `names`, none of them run yet. */
void lcdqa_steps_reset(LcdqaSteps *self, const char *const *names);

/* A step beyond the list is added to it. */
void lcdqa_steps_start(LcdqaSteps *self, int step, const char *name);
void lcdqa_steps_end(LcdqaSteps *self, int step, const StepResult *result);

/* Scrolls to the first step that did not pass, if there is one. */
void lcdqa_steps_show_trouble(LcdqaSteps *self);

int lcdqa_steps_count(LcdqaSteps *self);

/* For showing a stored run the same way, in any box: adds a step with its Measurements, and returns
 * its row. */
GtkBox *steps_add_ended(GtkBox *list, const char *name, Verdict verdict,
                        const GArray *measurements);
