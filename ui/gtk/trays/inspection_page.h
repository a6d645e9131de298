/* Where a tray's modules are scanned and inspected, one after another. It borrows the test page's
 * bench, and stops the module in hand when it goes out of view. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaInspectionPage, lcdqa_inspection_page, LCDQA, INSPECTION_PAGE, GtkBox)

void lcdqa_inspection_page_begin(LcdqaInspectionPage *self, const char *tray,
                                 const char *operator_name);

void lcdqa_inspection_page_scan(LcdqaInspectionPage *self, const char *serial);

/* Takes the keys that a person presses; false for those that it leaves. */
bool lcdqa_inspection_page_key(LcdqaInspectionPage *self, unsigned keyval, GdkModifierType state);
