/* One lot: its summary, its modules, and what QA can do with it. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_LOT_VIEW lcdqa_lot_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaLotView, lcdqa_lot_view, LCDQA, LOT_VIEW, GtkBox)

/* Reads the lot afresh, or forgets it if `name` is NULL. If `serial` is one of its modules, and
 * either is not the one last given, the view turns to that module. */
void lcdqa_lot_view_load(LcdqaLotView *self, const char *name, const char *serial);
