/* What QA can do with a lot. The subject of each form is the lot's name. */
#pragma once

#include "ui/gtk/forms/form.h"

extern const ActionForm DISPOSE_FORM, CLOSE_FORM, RESUBMIT_FORM, ACCEPT_FORM, REJECT_FORM,
    CANCEL_FORM, AMEND_SIZE_FORM, AMEND_SERIAL_FORM, AMEND_SUPPLIER_FORM, END_SORT_FORM,
    VOID_MODULE_FORM;

/* Its detail is the module's serial. */
extern const ActionForm VOID_RUN_FORM;

/* `serial` is NULL unless the form is about one module. */
void lot_action_present(GtkWidget *origin, const ActionForm *form, const char *lot,
                        const char *serial);
