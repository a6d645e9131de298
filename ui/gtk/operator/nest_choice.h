/* A button for each nest, with which one nest or several are chosen. Ctrl and a nest's
 * number presses its button. It is hidden while there is only one nest.
 *
 * Signal "changed": void (*)(LcdqaNestChoice *, void *data), when the user has changed it. */
#pragma once

#include "ui/gtk/operator/nest_workers.h"

#define LCDQA_TYPE_NEST_CHOICE lcdqa_nest_choice_get_type()
G_DECLARE_FINAL_TYPE(LcdqaNestChoice, lcdqa_nest_choice, LCDQA, NEST_CHOICE, GtkGrid)

/* The buttons stand in one row, or in pairs if `several` may be chosen. */
LcdqaNestChoice *lcdqa_nest_choice_new(bool several);

/* `chosen` and `offered` are sets of NEST_BIT(). A nest that is not offered cannot be chosen. */
void lcdqa_nest_choice_show(LcdqaNestChoice *self, int count, unsigned chosen, unsigned offered);

unsigned lcdqa_nest_choice_set(LcdqaNestChoice *self);

/* The first nest that is chosen, or 0. */
int lcdqa_nest_choice_first(LcdqaNestChoice *self);
