/* The operator's page. */
#pragma once

#include "ui/gtk/gui.h"

#define LCDQA_TYPE_TEST_PAGE lcdqa_test_page_get_type()
G_DECLARE_FINAL_TYPE(LcdqaTestPage, lcdqa_test_page, LCDQA, TEST_PAGE, AdwBin)
