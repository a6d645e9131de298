/* The Trays page. It also watches every open tray while other pages are shown. It has a title in
 * the header while a tray is open, with a mark when one needs the operator. Its parent must be an
 * AdwViewStack. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaTraysPage, lcdqa_trays_page, LCDQA, TRAYS_PAGE, GtkBox)

/* As lcdqa_chamber_bar_allows_closing() and lcdqa_chamber_bar_finish(). */
bool lcdqa_trays_page_allows_closing(LcdqaTraysPage *self);
void lcdqa_trays_page_finish(LcdqaTraysPage *self);
