/* The short form for a lot, which shows the sampling plan and the adapter before it is opened.
 *
 * Signal "chosen": void (*)(LcdqaLotForm *, const char *lot, void *data), once that lot exists. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_LOT_FORM lcdqa_lot_form_get_type()
G_DECLARE_FINAL_TYPE(LcdqaLotForm, lcdqa_lot_form, LCDQA, LOT_FORM, GtkBox)

/* Empties it, and lists the parts and the procedures afresh. */
void lcdqa_lot_form_reset(LcdqaLotForm *self);

/* Fills it from a scanned label. A lot that exists is chosen at once. */
void lcdqa_lot_form_take_label(LcdqaLotForm *self, const char *text);

/* Shows the plan for the form's present contents, in place of any error. */
void lcdqa_lot_form_preview(LcdqaLotForm *self);

/* No lot is opened until there is someone to test it. */
void lcdqa_lot_form_set_operator(LcdqaLotForm *self, const char *name);

void lcdqa_lot_form_complain(LcdqaLotForm *self, const GError *error);
