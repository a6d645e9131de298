/* What the run view shows of the delivery between modules: its open checks, one at a time, and the
 * next module without a serial. It emits "picked" with that module's serial when it is to be
 * tested, and "answered" with the Nest after a check was answered. */
#pragma once

#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_DELIVERY_BAR lcdqa_delivery_bar_get_type()
G_DECLARE_FINAL_TYPE(LcdqaDeliveryBar, lcdqa_delivery_bar, LCDQA, DELIVERY_BAR, GtkBox)

/* For the job that the worker has just taken. */
void lcdqa_delivery_bar_begin(LcdqaDeliveryBar *self, Worker *worker, const char *operator_name);

/* The bar is hidden while a module is tested, and reads the lot again afterwards. */
void lcdqa_delivery_bar_set_testing(LcdqaDeliveryBar *self, bool testing);

/* Turns off "Start when seated", which would otherwise repeat a refused start for ever. */
void lcdqa_delivery_bar_stop_starting(LcdqaDeliveryBar *self);

/* F4 takes the next module, F5 and F6 answer a check, and F7 switches "Start when seated". */
bool lcdqa_delivery_bar_key(LcdqaDeliveryBar *self, unsigned keyval);

/* Takes typed or scanned text, if it is a reading for the check that is being asked. */
bool lcdqa_delivery_bar_take_reading(LcdqaDeliveryBar *self, const char *text);
