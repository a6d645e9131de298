/* The icon for a state. Each has its own shape, for people who cannot distinguish the colours. It
 * is as large as the text around it, and has its MARK_CLASSES name as a style class. */
#pragma once

#include "station/run/result.h"
#include "ui/gtk/widgets/gui.h"

typedef enum {
    MARK_PASS = VERDICT_PASS,
    MARK_FAIL = VERDICT_FAIL,
    MARK_ERROR = VERDICT_ERROR,
    MARK_STOPPED = VERDICT_ABORTED,
    MARK_SKIPPED = VERDICT_SKIPPED,
    MARK_PENDING,
    MARK_RUNNING,
    MARK_WAITING,
    MARK_SCAN,
} StatusMark;

extern const char *const MARK_CLASSES[];

#define LCDQA_TYPE_MARK lcdqa_mark_get_type()
G_DECLARE_FINAL_TYPE(LcdqaMark, lcdqa_mark, LCDQA, MARK, GtkWidget)

/* Appends a new one to `box`. */
LcdqaMark *lcdqa_mark_add(GtkBox *box, StatusMark mark);
void lcdqa_mark_set(LcdqaMark *self, StatusMark mark);
