/* What run_view.c and run_view_attempt.c share. */
#pragma once

#include "ui/gtk/operator/delivery_bar.h"
#include "ui/gtk/operator/lot_end.h"
#include "ui/gtk/operator/progress.h"
#include "ui/gtk/operator/prompt/prompt.h"
#include "ui/gtk/operator/prompt/sim_view.h"
#include "ui/gtk/operator/run_view.h"
#include "ui/gtk/widgets/steps.h"

struct _LcdqaRunView {
    GtkBox parent;
    GtkWidget *sim_card, *wanted_card, *leave, *field, *stop_alone;
    GtkSwitch *hands_off;
    LcdqaSimView *sim;
    LcdqaSteps *steps;
    GtkLabel *work, *who, *wanted, *nest_name;
    GtkStack *stage;
    LcdqaBanner *banner;
    LcdqaPrompt *prompt;
    LcdqaLotEnd *lot_end;
    LcdqaProgress *progress;
    LcdqaDeliveryBar *delivery;

    Worker *worker;
    int number;
    RunViewListener listener;

    bool has_work, one_of_several, broken;
    Uuid lot; /* empty in a trial */
    char *operator_name, *only_step, *procedure_name, *bench_name;
    bool simulated, has_simulated_operator;
    const char *lot_state; /* the latest lot_end_state() */
    guint lot_end_timer;

    Attempt *attempt; /* or NULL */
    const Part *part; /* the station's, during an attempt */
    bool asking, wants_text;
    int64_t typed_at; /* when the scan field last changed */
    int64_t read_at;  /* when a number or a text was last given */
};

void run_view_show_banner(LcdqaRunView *self);

void run_view_tell(LcdqaRunView *self, RunViewEvent event, const Nest *nest);

void run_view_show_activity(LcdqaRunView *self);

void run_view_list_steps(LcdqaRunView *self, const Nest *nest, const Procedure *procedure);

void run_view_show_lot(LcdqaRunView *self, const Nest *nest);

/* A lot that is decided or held gets its own screen, after the `last` verdict if there is one.
 * Whoever goes on testing it is not shown that again, unless the lot's state changes. */
void run_view_follow_lot(LcdqaRunView *self, const Nest *nest, const RunResult *last);

/* Of a module of this view's lot, in whichever nest it was tested. */
void run_view_note_result(LcdqaRunView *self, const RunResult *result);
