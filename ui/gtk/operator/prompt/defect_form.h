/* The state of entering blemishes and checklist faults, one key at a time. It has no widget, and
 * judges nothing. */
#pragma once

#include "station/run/operator/operator.h"
#include "ui/gtk/operator/prompt/choices.h"

enum {
    MENU_PAGE = 12, /* entries, on the keys A to L */
};

typedef enum {
    FORM_OVERVIEW, /* what has been entered; Space answers the question */
    FORM_GROUPS,
    FORM_KINDS,
    FORM_BLEMISH, /* its place and size */
} FormStage;

typedef struct {
    Part part; /* only what cosmetic_admit() reads */
    Answer answer;

    FormStage stage;
    GPtrArray *menu; /* DefectKind; of the groups, the first of each */
    guint first;     /* the entry at which the menu's page starts */

    const DefectKind *kind;
    double x_mm, y_mm; /* NAN until it is placed */
    char typed[2][8];  /* length and width */
    int field;         /* which of them takes digits */
    GError *complaint; /* why the blemish was not taken */
} DefectForm;

/* `form` is zeroed, or has been started before. */
void defect_form_start(DefectForm *form, const Part *part);
void defect_form_clear(DefectForm *form);

/* A key that is not `considered` (held down, or pressed twice) neither adds nor removes. */
bool defect_form_key(DefectForm *form, unsigned keyval, bool shift, bool considered);

void defect_form_place(DefectForm *form, double x_mm, double y_mm);

/* The blemish that is being entered. */
Defect defect_form_draft(const DefectForm *form);

Choices defect_form_choices(const DefectForm *form);

/* The name of the group that a kind is found in. */
const char *defect_form_group(const DefectKind *kind);
