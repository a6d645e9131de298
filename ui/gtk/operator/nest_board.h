/* The nests at work. Each has a run view of its own, so a question and its answer can only belong
 * to one module. With several nests, a row of tiles shows them all, and one view is shown below it:
 * that of the nest which is asking, or else of the nest that gets the next module. With one nest
 * there is only its view. Nests are numbered from 1.
 *
 * Signals: "changed", when a test has begun, asked or ended; and "lot-wanted", with the number of a
 * nest that the operator has chosen although it has no work. */
#pragma once

#include "ui/gtk/operator/nest_workers.h"
#include "ui/gtk/operator/run_view.h"

#define LCDQA_TYPE_NEST_BOARD lcdqa_nest_board_get_type()
G_DECLARE_FINAL_TYPE(LcdqaNestBoard, lcdqa_nest_board, LCDQA, NEST_BOARD, GtkBox)

/* `hands_off` is as for lcdqa_run_view_new(). */
LcdqaNestBoard *lcdqa_nest_board_new(NestWorkers *nests, bool hands_off);

/* Takes the work from every nest, and follows a change in their number. None may be testing. */
void lcdqa_nest_board_reset(LcdqaNestBoard *self);

LcdqaRunView *lcdqa_nest_board_view(LcdqaNestBoard *self, int nest);

/* After views have begun work: `nest` is shown, and gets the next module. All the nests are from
 * now on worked by this operator. */
void lcdqa_nest_board_begin(LcdqaNestBoard *self, int nest, const char *operator_name);

/* Whether one of several nests has a question. */
bool lcdqa_nest_board_is_asking(LcdqaNestBoard *self);

/* Sets of NEST_BIT(): the nests that are testing a module, and those that have work. */
unsigned lcdqa_nest_board_testing(LcdqaNestBoard *self);
unsigned lcdqa_nest_board_at_work(LcdqaNestBoard *self);

/* The nests that a change of lot is most likely meant for: those with the work that is shown, and
 * those with none. */
unsigned lcdqa_nest_board_alike(LcdqaNestBoard *self);

/* Tests the module in `nest`, or with 0 in the nest that gets the next module. `serial` is NULL for
 * the next module without one. A toast says why not, if it cannot. */
void lcdqa_nest_board_test(LcdqaNestBoard *self, int nest, const char *serial);

/* Whether a scan could be meant for a free nest while another nest is asking for a text. */
bool lcdqa_nest_board_expects_scan(LcdqaNestBoard *self);

/* Handles a key that a person pressed. Returns false if it does not use the key. */
bool lcdqa_nest_board_key(LcdqaNestBoard *self, unsigned keyval, GdkModifierType state);

/* As stop_question_ask(), for every nest. */
bool lcdqa_nest_board_ask_to_stop(LcdqaNestBoard *self, bool closing);

/* Before the workers are finished: stops every test without a question, and starts no more. */
void lcdqa_nest_board_finish(LcdqaNestBoard *self);
