/* One lot: its summary, its modules, and what QA can do with it. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_LOT_VIEW lcdqa_lot_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaLotView, lcdqa_lot_view, LCDQA, LOT_VIEW, GtkBox)

/* Reads the lot again, or clears the view if `name` is NULL. The view turns to the module `serial`
 * if that is in the lot, and the lot or the serial differs from the last call's. */
void lcdqa_lot_view_load(LcdqaLotView *self, const char *name, const char *serial);
