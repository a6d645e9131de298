/* The engineer's page: every procedure and part file, checked again whenever one is saved. */
#pragma once

#include "ui/gtk/gui.h"

#define LCDQA_TYPE_PROCEDURES_PAGE lcdqa_procedures_page_get_type()
G_DECLARE_FINAL_TYPE(LcdqaProceduresPage, lcdqa_procedures_page, LCDQA, PROCEDURES_PAGE, GtkBox)
