/* Before testing: who is at the bench, whether its instruments are ready, and which lot. The lot
 * that is chosen goes to the action "test.lot". */
#pragma once

#include "ui/gtk/operator/lot_form.h"

#define LCDQA_TYPE_START lcdqa_start_get_type()
G_DECLARE_FINAL_TYPE(LcdqaStart, lcdqa_start, LCDQA, START, GtkBox)

/* Looks afresh at the records and at the benches of `free_nests`, a set of NEST_BIT(), and empties
 * the form. The records are read by worker_of() this widget, which must be free too. */
void lcdqa_start_refresh(LcdqaStart *self, unsigned free_nests);

/* Puts `widget` above the list of unfinished lots. */
void lcdqa_start_add_above_lots(LcdqaStart *self, GtkWidget *widget);

LcdqaLotForm *lcdqa_start_form(LcdqaStart *self);

/* "" until someone is named. */
const char *lcdqa_start_operator(LcdqaStart *self);
void lcdqa_start_set_operator(LcdqaStart *self, const char *name);

/* Puts the focus where something is wanted next. */
void lcdqa_start_focus(LcdqaStart *self);

/* When work begins: the language that is shown becomes this operator's, if they have none or have
 * just chosen it. */
void lcdqa_start_settle_language(LcdqaStart *self);
