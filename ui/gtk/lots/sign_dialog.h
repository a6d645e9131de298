/* Asks who signs and why, and then does what QA has decided. Every such act goes through here. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_SIGN_DIALOG lcdqa_sign_dialog_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSignDialog, lcdqa_sign_dialog, LCDQA, SIGN_DIALOG, AdwWindow)

typedef enum {
    ACT_DISPOSE,
    ACT_CLOSE,
    ACT_VOID,
    ACT_RESUBMIT,
    ACT_ACCEPT, /* these two override the decision */
    ACT_REJECT,
    ACT_AMEND_SIZE,
    ACT_AMEND_SERIAL,
    ACT_AMEND_SUPPLIER,
    ACT_END_SORT,
    ACT_CANCEL,
} Act;

/* `serial` is for ACT_VOID. Once the act is on record, "lots.refresh" is activated on `origin`. A
 * refusal is shown in the dialog, which keeps what was typed but the PIN. */
void lcdqa_sign_dialog_present(GtkWidget *origin, Act act, const char *lot, const char *serial);
