/* The Trays page. It also watches the trays while other pages are shown, and activates
 * "window.trays" with how many are open, and how many of those need the operator. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaTraysPage, lcdqa_trays_page, LCDQA, TRAYS_PAGE, GtkBox)

/* As lcdqa_chamber_bar_allows_closing() and lcdqa_chamber_bar_finish(). */
bool lcdqa_trays_page_allows_closing(LcdqaTraysPage *self);
void lcdqa_trays_page_finish(LcdqaTraysPage *self);
