/* The operator's page: the start (start.h) until a lot or a trial is chosen, then the nests in
 * which modules are tested (nest_board.h). */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaTestPage, lcdqa_test_page, LCDQA, TEST_PAGE, AdwBin)

/* What the page starts with; they are parsed before it is made. */
extern const GOptionEntry TEST_PAGE_OPTIONS[];

/* Returns false if the scan is only text for the field that has the focus. */
bool lcdqa_test_page_scan(LcdqaTestPage *self, const char *text);

/* As lcdqa_nest_board_expects_scan(). */
bool lcdqa_test_page_expects_scan(LcdqaTestPage *self);

/* Handles a key that a person pressed while the page is shown. Returns false if it does not use the
 * key. */
bool lcdqa_test_page_key(LcdqaTestPage *self, unsigned keyval, GdkModifierType state);

/* As shell_start_trial(). */
void lcdqa_test_page_start_trial(LcdqaTestPage *self, const char *part, const char *procedure,
                                 const char *step);

/* Gives up every nest's lot, so that another page can use the benches through their Workers.
 * False, with a toast, while a module is being tested. The page looks at the bench afresh when it
 * is next shown. */
bool lcdqa_test_page_lend(LcdqaTestPage *self);

/* Lets the widgets inside `widget` use this page's nests (nest_workers.h). */
void lcdqa_test_page_share_nests(LcdqaTestPage *self, GtkWidget *widget);

/* As lcdqa_nest_board_ask_to_stop(). */
bool lcdqa_test_page_stop(LcdqaTestPage *self, bool closing);

/* Before the page is destroyed: stops its work without a question, and powers the bench off. */
void lcdqa_test_page_finish(LcdqaTestPage *self);
