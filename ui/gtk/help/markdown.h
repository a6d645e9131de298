/* Adds a page of the manual to a pane: its headings, paragraphs, lists, code and tables. Links
 * become their text, and pictures are left out. */
#pragma once

#include "ui/gtk/panes/pane.h"

void markdown_add(Pane *pane, const char *text);
