/* Takes an appraiser through the tests of a gauge study. Leaving the page stops them, and the test
 * that was under way is made again next time. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaGaugePage, lcdqa_gauge_page, LCDQA, GAUGE_PAGE, GtkBox)

void lcdqa_gauge_page_begin(LcdqaGaugePage *self, const char *study, const char *appraiser);

/* Handles a key that a person pressed while the page is shown. Returns false if it does not use the
 * key. */
bool lcdqa_gauge_page_key(LcdqaGaugePage *self, unsigned keyval, GdkModifierType state);
