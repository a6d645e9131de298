/* The part of a prompt that shows a DefectForm. Signal "changed": the form was drawn anew. */
#pragma once

#include "ui/gtk/operator/prompt/defect_form.h"

#include <gtk/gtk.h>

#define LCDQA_TYPE_DEFECT_PANEL lcdqa_defect_panel_get_type()
G_DECLARE_FINAL_TYPE(LcdqaDefectPanel, lcdqa_defect_panel, LCDQA, DEFECT_PANEL, GtkBox)

/* Starts an empty form, beside what the camera has `found`. */
void lcdqa_defect_panel_show(LcdqaDefectPanel *self, const Part *part, const Defect *found,
                             guint found_count);

/* As defect_form_key(). */
bool lcdqa_defect_panel_handle_key(LcdqaDefectPanel *self, unsigned keyval, bool shift,
                                   bool considered);

const DefectForm *lcdqa_defect_panel_form(LcdqaDefectPanel *self);
