/* The screen of a lot that is decided or held: what became of it, why, and what to do next. It
 * emits "left" when the operator wants to see the last module's verdict again. */
#pragma once

#include "station/run/result.h"
#include "station/session/job.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_LOT_END lcdqa_lot_end_get_type()
G_DECLARE_FINAL_TYPE(LcdqaLotEnd, lcdqa_lot_end, LCDQA, LOT_END, GtkBox)

/* "accept", "reject" or "held"; NULL for a trial, and while the lot is still being tested. */
const char *lot_end_state(const Job *job);

/* "Lot accepted", "Lot rejected" or "Lot held", as it was last filled. */
const char *lcdqa_lot_end_title(LcdqaLotEnd *self);

/* `last` is the module that has just been tested, or NULL. The lot must have a state. */
void lcdqa_lot_end_fill(LcdqaLotEnd *self, const Job *job, const RunResult *last);

/* These send the lot's report, or its tag, to the printer. */
void lcdqa_lot_end_print_report(LcdqaLotEnd *self);
void lcdqa_lot_end_print_tag(LcdqaLotEnd *self);
