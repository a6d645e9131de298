/* Where one nest's modules are tested, one after another: the scan field, the steps, the prompts
 * and the verdict. What is typed or picked in it goes to the action "test.enter". */
#pragma once

#include "ui/gtk/operator/attempt.h"

#define LCDQA_TYPE_RUN_VIEW lcdqa_run_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaRunView, lcdqa_run_view, LCDQA, RUN_VIEW, GtkBox)

typedef enum {
    RUN_VIEW_ASKED,
    RUN_VIEW_LOT_CHANGED,   /* a module was admitted, or a check of the delivery answered */
    RUN_VIEW_SEAT_READ,     /* its seat switch */
    RUN_VIEW_SEAT_SWITCHED, /* the operator has turned "Start when seated" on or off */
} RunViewEvent;

/* `number` is that of the view. `nest` is NULL except when the lot has changed. */
typedef struct {
    void (*changed)(int number, RunViewEvent event, const Nest *nest, void *data);
    void (*ended)(int number, const Attempt *attempt, const Nest *nest, void *data);
    void *data;
} RunViewListener;

/* With `hands_off`, the simulated operator of a simulated bench answers the prompts. */
LcdqaRunView *lcdqa_run_view_new(Worker *worker, int number, bool hands_off,
                                 RunViewListener listener);

/* From its worker's callback, once the nest has taken a lot or a trial. */
void lcdqa_run_view_begin(LcdqaRunView *self, const Nest *nest);

/* The nest has no work any more. `cause` is NULL, or why it could not take any. */
void lcdqa_run_view_end(LcdqaRunView *self, const GError *cause);

/* For the modules that are started from now on. */
void lcdqa_run_view_set_operator(LcdqaRunView *self, const char *name);

/* What it holds is valid until the view next changes. */
typedef struct {
    const char *work;       /* "Lot 7" or "Trial"; NULL if it has none */
    const char *lot_end;    /* "Lot rejected" or the like, once it is decided or held; or NULL */
    const Attempt *attempt; /* NULL unless it is testing */
    BannerSummary banner;
    bool asking;
    bool wants_text; /* it is asking for a number or a text */
    bool just_read;  /* it has just been given one, which a gauge may send twice */
    bool typing;     /* a serial is being typed */
    bool broken;     /* nest_is_broken() */
    bool seated, starts_when_seated;
} RunViewState;

RunViewState lcdqa_run_view_state(LcdqaRunView *self);

/* Tests the module, or with NULL the next one without a serial. None may be under test. */
void lcdqa_run_view_test(LcdqaRunView *self, const char *serial);

/* As lcdqa_delivery_bar_take_reading(). */
bool lcdqa_run_view_take_reading(LcdqaRunView *self, const char *text);

/* Handles a key that a person pressed. Returns false if it does not use the key. */
bool lcdqa_run_view_key(LcdqaRunView *self, unsigned keyval, GdkModifierType state);

/* The functions below are for one of several nests. */

/* From the callback of another nest's worker: shows what has changed, if the lot is this view's
 * too. `attempt` is NULL, or the test that has just begun or ended there. */
void lcdqa_run_view_follow(LcdqaRunView *self, const Nest *other, const Attempt *attempt);

/* While it is guarded, its questions are dimmed and take no touch. */
void lcdqa_run_view_set_guarded(LcdqaRunView *self, bool guarded);

void lcdqa_run_view_start_when_seated(LcdqaRunView *self, bool starts);
