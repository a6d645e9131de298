/* The part of the lot's form that is folded away: scheme, level, AQLs and serial list.
 *
 * Signal "changed": void (*)(LcdqaSamplingForm *, void *data). */
#pragma once

#include "station/lot/sampling/plan.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_SAMPLING_FORM lcdqa_sampling_form_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSamplingForm, lcdqa_sampling_form, LCDQA, SAMPLING_FORM, GtkGrid)

/* Back to the usual plan, with no list. */
void lcdqa_sampling_form_reset(LcdqaSamplingForm *self);

/* Its strings are never freed. A choice that is the usual one is left out, so that a plan which the
 * site policy locks can take its place. */
PlanRequest lcdqa_sampling_form_plan(LcdqaSamplingForm *self);

/* The serial list's path, or NULL. The caller frees it. */
char *lcdqa_sampling_form_serials(LcdqaSamplingForm *self);
