/* The lot against its plan, and the modules that were tested last. */
#pragma once

#include "station/lot/standing.h"
#include "station/run/result.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_PROGRESS lcdqa_progress_get_type()
G_DECLARE_FINAL_TYPE(LcdqaProgress, lcdqa_progress, LCDQA, PROGRESS, GtkBox)

void lcdqa_progress_show(LcdqaProgress *self, const LotRecord *lot, const Standing *standing);

/* Replaces the recent modules with the last that count for a lot. */
void lcdqa_progress_recall(LcdqaProgress *self, const Standing *standing);
void lcdqa_progress_add(LcdqaProgress *self, const char *serial, Verdict verdict);
