/* One thing that a form or a pane asks for, as a row of data, and the widget that asks for it. */
#pragma once

#include "db/db.h"
#include "station/lot/signature.h"
#include "ui/gtk/widgets/gui.h"

enum {
    MOST_FIELDS = 11
};

/* What was given, for a thread other than the main one to work with. It owns its strings. */
typedef struct {
    char *subject, *detail; /* what it is about, such as a lot and a serial; or NULL */
    void *context;          /* borrowed */
    char *values[MOST_FIELDS];
    Signature by;
    char *news; /* what to tell the user afterwards, if the action sets it */
    char *path; /* of the file that the action writes, if it called filled_new_path() */
} Filled;

void filled_clear(Filled *filled);

/* A value, or NULL if it was left empty. */
const char *filled_optional(const Filled *filled, int index);

/* A path in `folder` that no file has yet. Once the action has succeeded, the user is told of it.
 */
const char *filled_new_path(Filled *filled, const char *folder, const char *name,
                            const char *extension);

/* ERROR_INPUT unless the value is a whole number of at least `least`. */
bool filled_count(const Filled *filled, int index, int least, int *count, GError **error);

typedef enum {
    FIELD_TEXT,
    FIELD_PIN,
    FIELD_LIST,  /* a drop-down list, whose first choice is chosen at first */
    FIELD_RADIO, /* a few choices side by side, of which only the usual one is chosen at first */
    FIELD_FILE,
    FIELD_FOLDER, /* it starts as the folder in which a file was last saved */
} FieldKind;

/* A list that starts with this shows "Choose…", so that nothing is acted on by oversight. */
#define NO_CHOICE ""

/* A list of fields ends with one that has no title. */
typedef struct {
    const char *title; /* not yet translated */
    FieldKind kind;
    bool optional;       /* a list then begins with an empty choice, shown as "Default" */
    const char *usual;   /* the value that it starts with; for a list, also NO_CHOICE */
    const char *example; /* shown while it is empty */
    const char *key;     /* for the action's own use */

    /* The choices: either fixed, or read off the main thread. `label` words one for the screen. */
    const char *const *choices;
    GStrv (*offer)(Db *db, const Filled *filled, GError **error);
    const char *(*label)(const char *choice);
} FormField;

/* Off the main thread: sets `*choices`, for the caller to free, if the field has any. */
bool field_read_choices(const FormField *field, Db *db, const Filled *filled, GStrv *choices,
                        GError **error);

/* `field` is static. `changed` is NULL, or is called with `data` when the user picks another choice
 * or presses Enter in the text. */
GtkWidget *field_new(const FormField *field, GCallback changed, void *data);

/* Replaces the choices. The chosen one stays if it can. */
void field_offer(GtkWidget *widget, GStrv choices);

/* Without the spaces around it; "" if nothing is given. The caller frees it. */
char *field_value(GtkWidget *widget);
void field_set_value(GtkWidget *widget, const char *value);

void field_focus(GtkWidget *widget);

/* Makes `folder` the one that each later FIELD_FOLDER starts with. */
void field_remember_folder(const char *folder);
