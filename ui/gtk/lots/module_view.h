/* One module: all its runs, in every lot and trial, with what each measured and saw. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_MODULE_VIEW lcdqa_module_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaModuleView, lcdqa_module_view, LCDQA, MODULE_VIEW, AdwBin)

/* The run that counts for `lot` comes first, and can be voided unless the lot is `closed`. */
void lcdqa_module_view_load(LcdqaModuleView *self, const char *lot, bool closed,
                            const char *serial);

void lcdqa_module_view_clear(LcdqaModuleView *self);
