/* The engineer's page: every procedure and part file, checked again whenever one is saved. */
#pragma once

#include "ui/gtk/widgets/gui.h"

G_DECLARE_FINAL_TYPE(LcdqaProceduresPage, lcdqa_procedures_page, LCDQA, PROCEDURES_PAGE, GtkBox)
