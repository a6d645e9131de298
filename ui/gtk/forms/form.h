/* A dialog that asks for a few things and for a signature, and then carries out an action. Each
 * such action is a row of data, so all of them look and behave alike. */
#pragma once

#include "ui/gtk/forms/field.h"

typedef enum {
    SIGNED_BY_NAME = 1,
    SIGNED_WITH_REASON = SIGNED_BY_NAME | 2,
    SIGNED_WITH_PIN_ALONE = SIGNED_BY_NAME | 4,
    SIGNED_WITH_PIN = SIGNED_WITH_REASON | SIGNED_WITH_PIN_ALONE,
} Signing;

/* Its texts are not yet translated. */
typedef struct {
    const char *title;  /* also on the button that carries it out */
    const char *effect; /* what it will do, in a sentence or two */
    Signing signing;    /* or 0 */

    /* Off the main thread. It starts in the user's language, and may use another for a document.
     * It may be NULL. */
    bool (*act)(Db *db, Filled *filled, GError **error);

    FormField fields[MOST_FIELDS];

    /* On the main thread, and each may be NULL: the value that a field starts with, which the
     * caller frees; and what follows once the action has succeeded. */
    char *(*preset)(const Filled *filled, const FormField *field);
    void (*then)(GtkWidget *origin, const Filled *filled);
} ActionForm;

/* Under this key, a dialog holds its ActionForm. So may a button that opens one. */
#define FORM_KEY "lcdqa-form"

/* What a form is opened for. Each member may be NULL. `context` must outlive the dialog. */
typedef struct {
    const char *heading, *subject, *detail;
    void *context;
} FormTarget;

/* `form` is static. Once its action has succeeded, "form.done" is activated on `origin`. A refusal
 * is shown in the dialog, which keeps what was typed but for the signer's PIN. */
void form_present(GtkWidget *origin, const ActionForm *form, FormTarget target);
