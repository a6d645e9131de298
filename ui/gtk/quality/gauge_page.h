/* Takes an appraiser through the tests of a gauge study. Leaving the page stops them, and the test
 * that was under way is made again next time. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaGaugePage, lcdqa_gauge_page, LCDQA, GAUGE_PAGE, GtkBox)

void lcdqa_gauge_page_begin(LcdqaGaugePage *self, const char *study, const char *appraiser);

/* Takes the keys that a person presses while the page is shown; false for those that it leaves. */
bool lcdqa_gauge_page_key(LcdqaGaugePage *self, unsigned keyval, GdkModifierType state);
