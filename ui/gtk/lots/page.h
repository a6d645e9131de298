/* QA's page: finds lots, and shows the chosen one. It needs the database and no bench. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaLotsPage, lcdqa_lots_page, LCDQA, LOTS_PAGE, GtkBox)

/* Searches all lots for what was scanned. */
void lcdqa_lots_page_scan(LcdqaLotsPage *self, const char *text);
