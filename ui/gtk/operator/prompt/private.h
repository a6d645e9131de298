/* What prompt.c, appearance.c and keys.c share. */
#pragma once

#include "ui/gtk/operator/prompt/contrast_panel.h"
#include "ui/gtk/operator/prompt/defect_panel.h"
#include "ui/gtk/operator/prompt/dot_panel.h"
#include "ui/gtk/operator/prompt/entry_panel.h"
#include "ui/gtk/operator/prompt/key_button.h"
#include "ui/gtk/operator/prompt/pace.h"
#include "ui/gtk/operator/prompt/prompt.h"
#include "ui/gtk/operator/prompt/slide_show.h"
#include "ui/gtk/widgets/gui.h"

struct _LcdqaPrompt {
    GtkBox parent;
    GtkLabel *text, *hint;
    GtkWidget *foot;
    LcdqaContrastPanel *contrast;
    LcdqaDotPanel *dots;
    LcdqaDefectPanel *defects;
    LcdqaEntryPanel *entry;
    LcdqaKeyButton *back, *no, *worst, *yes;

    QuestionKind kind;
    char *question; /* translated */
    bool may_go_back, no_is_harmless, has_picture;
    bool showing;    /* a question that is no notice, answered or not */
    bool waiting;    /* for its answer */
    bool returning;  /* it comes again, once the drive or the module's cursor has moved */
    bool confirming; /* `owed` may fail the module, so the operator is asked once more */
    bool owing;      /* `owed` is to be given as soon as the question is back */
    Answer owed;
    Spot cursor; /* that the module shows */

    Pace pace;
    Press last_press;
    bool ready; /* Space would answer */
    SlideShow show;
    guint timer;
};

static inline bool is_asking(LcdqaPrompt *self, QuestionKind kind)
{
    return self->showing && self->kind == kind;
}

static inline bool has_field(LcdqaPrompt *self)
{
    return is_asking(self, ASK_NUMBER) || is_asking(self, ASK_TEXT);
}

static inline bool takes_keys(LcdqaPrompt *self)
{
    return self->waiting || (self->showing && self->returning && !self->owing);
}

/* What the buttons offer. If `back` is NULL, Backspace goes back one answer where that is allowed.
 */
Choices prompt_choices(LcdqaPrompt *self);

/* Shows the panel of the present question, and hides the others. */
void prompt_arrange(LcdqaPrompt *self);

/* Brings the texts and the buttons up to date. */
void prompt_draw(LcdqaPrompt *self, int64_t now);

/* Call it after each change of state. It gives any answer that is due, and draws. */
void prompt_update(LcdqaPrompt *self);

/* Answers with the number or the text that is in the field. */
void prompt_enter(LcdqaPrompt *self);
