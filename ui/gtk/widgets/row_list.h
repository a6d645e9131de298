/* A scrolling list of things to choose one of: lots, modules, files. Its texts are plain text.
 *
 * Signal "chosen": void (*)(LcdqaRowList *, void *data), when the user picks another row. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_ROW_LIST lcdqa_row_list_get_type()
G_DECLARE_FINAL_TYPE(LcdqaRowList, lcdqa_row_list, LCDQA, ROW_LIST, AdwBin)

typedef struct {
    const char *key; /* what tells it from the others */
    const char *title, *detail;
    const char *badge, *style; /* as for badge_show() */
} Row;

/* The row is copied, and is not shown until lcdqa_row_list_show(). */
void lcdqa_row_list_add(LcdqaRowList *self, Row row);

/* Replaces the list with the rows that were added. The chosen row stays chosen if it is still
 * there; otherwise the first is chosen. */
void lcdqa_row_list_show(LcdqaRowList *self);

/* False, and nothing changes, if there is no such row. */
bool lcdqa_row_list_choose(LcdqaRowList *self, const char *key);

/* NULL if the list is empty. */
const char *lcdqa_row_list_chosen(LcdqaRowList *self);

/* Makes a label a badge. `style` is "good", "bad", "doubtful" or "plain". */
void badge_show(GtkLabel *label, const char *text, const char *style);
