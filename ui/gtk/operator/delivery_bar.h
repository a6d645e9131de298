/* What the run view shows of the delivery between modules: its open checks, one at a time, and the
 * next module without a serial.
 *
 * Signals: "picked", when that module is to be tested. "answered" and "refreshed", with the Nest,
 * after a check was answered and after lcdqa_delivery_bar_refresh(). "seat-read", when the seat
 * switch has been read, and "seat-switched", when the operator has set "Start when seated". */
#pragma once

#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_DELIVERY_BAR lcdqa_delivery_bar_get_type()
G_DECLARE_FINAL_TYPE(LcdqaDeliveryBar, lcdqa_delivery_bar, LCDQA, DELIVERY_BAR, GtkBox)

/* For the job that the worker has just taken; `worker` is NULL when there is none any more. The
 * seat switch is read only while `screen` is shown. With `always_reads_seat`, it is read even if
 * seating a module does not start its test. */
void lcdqa_delivery_bar_begin(LcdqaDeliveryBar *self, Worker *worker, GtkWidget *screen,
                              bool always_reads_seat);

/* Who answers the checks. */
void lcdqa_delivery_bar_set_operator(LcdqaDeliveryBar *self, const char *name);

/* The bar is hidden while a module is tested, and reads the lot again afterwards. */
void lcdqa_delivery_bar_set_testing(LcdqaDeliveryBar *self, bool testing);

/* Reads the lot again, since another nest has changed it. */
void lcdqa_delivery_bar_refresh(LcdqaDeliveryBar *self);

/* The number that the next module without a serial is likely to get, or NULL. */
const char *lcdqa_delivery_bar_next_serial(LcdqaDeliveryBar *self);

/* Whether the seat switch last showed a module that has not been tested. */
bool lcdqa_delivery_bar_is_seated(LcdqaDeliveryBar *self);

/* "Start when seated". It must be turned off after a refusal, which it would repeat for ever. */
bool lcdqa_delivery_bar_starts_when_seated(LcdqaDeliveryBar *self);
void lcdqa_delivery_bar_start_when_seated(LcdqaDeliveryBar *self, bool starts);

/* F4 takes the next module, F5 and F6 answer a check, and F7 switches "Start when seated". */
bool lcdqa_delivery_bar_key(LcdqaDeliveryBar *self, unsigned keyval);

/* Takes typed or scanned text, if it is a reading for the check that is being asked. */
bool lcdqa_delivery_bar_take_reading(LcdqaDeliveryBar *self, const char *text);
