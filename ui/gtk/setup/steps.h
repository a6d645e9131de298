/* What the steps of the set-up share. */
#pragma once

#include "station/session/bench_draft.h"
#include "ui/gtk/forms/form.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/panes/pane_view.h"

#define LCDQA_TYPE_SETUP lcdqa_setup_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSetup, lcdqa_setup, LCDQA, SETUP, AdwBin)

/* Signal "changed": void (*)(LcdqaSetup *, void *data), when the steps are to show the draft anew.
 * The main thread reads the draft only then, and while a form is opened. */
BenchDraft *lcdqa_setup_draft(LcdqaSetup *self);

/* That is the draft of the nest that is chosen. This is the first nest's, which names the others.
 */
BenchDraft *lcdqa_setup_first_draft(LcdqaSetup *self);

/* Reads the list of nests again, and turns to this one, or to the last if there are fewer. */
void lcdqa_setup_turn_to_nest(LcdqaSetup *self, int nest);

/* If the window was told to use another bench file than LCDQA_BENCH names: the file of the chosen
 * nest in that one. Otherwise NULL. */
const char *lcdqa_setup_known_bench(LcdqaSetup *self);

typedef struct {
    const char *doing; /* shown meanwhile; not yet translated */
    bool needs_bench;  /* without it, the bench is closed, and the task gets no nest */
    WorkerTask task;
    WorkerDone done;
} SetupWork;

/* One piece of work is done at a time. */
bool lcdqa_setup_is_busy(LcdqaSetup *self);
void lcdqa_setup_run(LcdqaSetup *self, const SetupWork *work, void *data);

/* Opens a form whose context is the draft. */
void lcdqa_setup_ask(LcdqaSetup *self, const ActionForm *form, const char *heading,
                     const char *subject);

/* Adds a line to a list of results: a mark, a title, and an English message of the station's. */
void setup_add_result(GtkBox *list, bool good, const char *title, const char *message);

/* Each fills the box of its step. */
void setup_fill_bench(LcdqaSetup *setup, GtkBox *box);
void setup_add_nest_buttons(LcdqaSetup *setup, GtkBox *step);
void setup_fill_controller(LcdqaSetup *setup, GtkBox *box);
void setup_fill_instruments(LcdqaSetup *setup, GtkBox *box);
void setup_fill_self_test(LcdqaSetup *setup, GtkBox *box);

/* The `state` of a step lasts as long as its box. */
void *setup_new_state(GtkBox *box, size_t size);
