/* Puts a Question to the person at the screen. Only the field for a number or a text takes the
 * keyboard focus.
 *
 * Signal "answered": void (*)(LcdqaPrompt *, const Answer *, void *data), once for each question
 * that is no notice. The answer lives until the handler returns. */
#pragma once

#include "station/part/part.h"
#include "station/run/operator/operator.h"

#include <adwaita.h>

#define LCDQA_TYPE_PROMPT lcdqa_prompt_get_type()
G_DECLARE_FINAL_TYPE(LcdqaPrompt, lcdqa_prompt, LCDQA, PROMPT, GtkBox)

/* An answer that may fail the module is confirmed. A question with this `subject` has none. */
#define PROMPT_HARMLESS "harmless"

GtkWidget *lcdqa_prompt_new(void);

/* Copies what it needs. If keys were pressed while the drive or the module's cursor moved, the
 * question is answered before this returns. */
void lcdqa_prompt_show(LcdqaPrompt *self, const Question *question, const Part *part);

/* Withdraws the question when the step or the run ends. An answered question stays up until then,
 * and goes on taking keys, so that nothing flickers and no move of the drive is lost. */
void lcdqa_prompt_clear(LcdqaPrompt *self);

/* Takes every press that is a person's, with its repeats, also between questions: that is how a key
 * held down is told from a new press. True if the key means something here; Escape never does,
 * and Enter and Tab only in the field. */
bool lcdqa_prompt_handle_key(LcdqaPrompt *self, unsigned keyval, GdkModifierType state);

/* Whether it is asking for a number or a text. If so, its field takes the keyboard focus. */
bool lcdqa_prompt_takes_text(LcdqaPrompt *self);

/* Then takes what a scanner or a gauge has typed. Unless that `ended` with Enter or Tab, it waits
 * in the field for the operator's Enter. */
void lcdqa_prompt_take_text(LcdqaPrompt *self, const char *text, bool ended);
