/* A lot at a glance: why it stands as it does, its plan and counts, what QA did, and its charts. */
#pragma once

#include "station/analysis/report/report.h"
#include "ui/gtk/widgets/gui.h"

/* Appends to `box` widgets that borrow from `report`. */
void summary_fill(GtkBox *box, const Report *report);
