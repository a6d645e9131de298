/* The part of the lot form for the papers of a delivery. It emits "changed". */
#pragma once

#include "station/lot/label.h"
#include "station/lot/receipt.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_RECEIPT_FORM lcdqa_receipt_form_get_type()
G_DECLARE_FINAL_TYPE(LcdqaReceiptForm, lcdqa_receipt_form, LCDQA, RECEIPT_FORM, GtkGrid)

void lcdqa_receipt_form_reset(LcdqaReceiptForm *self);

/* Shows the numbers that a label gives, in the fields that are empty. */
void lcdqa_receipt_form_show_label(LcdqaReceiptForm *self, const Label *label);

/* What was typed for `fact`, or NULL; and the paths of the files to attach. The caller frees them.
 */
char *lcdqa_receipt_form_fact(LcdqaReceiptForm *self, Fact fact);
GStrv lcdqa_receipt_form_documents(LcdqaReceiptForm *self);
