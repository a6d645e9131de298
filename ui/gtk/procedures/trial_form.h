/* Chooses the part and the step for a trial of a procedure, and starts it on the Test page. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_TRIAL_FORM lcdqa_trial_form_get_type()
G_DECLARE_FINAL_TYPE(LcdqaTrialForm, lcdqa_trial_form, LCDQA, TRIAL_FORM, GtkBox)

/* Hides the form if `procedure` is NULL. The part and step that were chosen stay so if they can. */
void lcdqa_trial_form_offer(LcdqaTrialForm *self, const char *procedure, GStrv parts);
