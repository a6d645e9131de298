/* The operator's page: the start (start.h) until a lot or a trial is chosen, then the view in which
 * modules are tested (run_view.h). */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaTestPage, lcdqa_test_page, LCDQA, TEST_PAGE, AdwBin)

/* What the page starts with; they are parsed before it is made. */
extern const GOptionEntry TEST_PAGE_OPTIONS[];

/* False if a scan has no meaning here but as text for the field that has the focus. */
bool lcdqa_test_page_scan(LcdqaTestPage *self, const char *text);

/* Takes the keys that a person presses while the page is shown; false for those that it leaves. */
bool lcdqa_test_page_key(LcdqaTestPage *self, unsigned keyval, GdkModifierType state);

/* As shell_start_trial(). */
void lcdqa_test_page_start_trial(LcdqaTestPage *self, const char *part, const char *procedure,
                                 const char *step);

/* Gives up the lot in hand, so that another page can use the bench through this one's Worker.
 * False, with a toast, while a module is being tested. The page looks at the bench afresh when it
 * is next shown. */
bool lcdqa_test_page_lend(LcdqaTestPage *self);

/* As lcdqa_run_view_ask_to_stop(). */
bool lcdqa_test_page_stop(LcdqaTestPage *self, bool closing);

/* Before the page is destroyed: stops its work without a question, and powers the bench off. */
void lcdqa_test_page_finish(LcdqaTestPage *self);
