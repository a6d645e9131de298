/* A part's cosmetic criteria, as data. station/inspection/cosmetic/judge.h applies them. Lengths
 * are in mm. */
#pragma once

#include "station/part/limit.h"

/* Something that an inspector can report: a blemish, or an item of the checklist. */
typedef struct {
    char *name;  /* "clear_spot" */
    char *text;  /* for the operator */
    char *group; /* of the checklist; NULL for a blemish */
    bool on_glass;

    /* The values that the rules need for this kind. */
    bool needs_length, needs_width, needs_place;
} DefectKind;

/* over < value ≤ up_to; an open side is infinite. */
typedef struct {
    double over, up_to;
} Band;

typedef struct {
    char *name, *origin;
    char *demand; /* "at most 2 with 0.2 < size ≤ 0.3 mm" */
    DefectClass defect_class;
    GStrv kinds; /* which are counted together */

    /* Either at most `allowed` defects lie in all three bands, the size being (L + W) / 2; or, if
     * `apart` is not NAN, those that other rules count are more than that from each other. */
    Band size, length, width;
    int allowed;
    double apart;

    bool active_only;    /* what lies wholly outside the active area does not count */
    char *border_origin; /* unless this is set: then it does, on the house's authority */

    char *label, *border_label; /* "NAME (ORIGIN)", as a record cites it */
} Rule;

typedef struct {
    GArray *kinds; /* DefectKind, in the file's order */
    GArray *rules; /* Rule, likewise; each item of the checklist has one of its own name */
} Cosmetics;

void cosmetics_init(Cosmetics *cosmetics);
void cosmetics_clear(Cosmetics *cosmetics);

/* NULL if there is none. Takes "Clear spot" and "clear-spot" for "clear_spot". */
const DefectKind *cosmetics_kind(const Cosmetics *cosmetics, const char *name);

/* The names of all kinds. The caller frees the list with g_free(), and not the names. */
const char **cosmetics_kind_names(const Cosmetics *cosmetics);

bool band_is_set(Band band);
bool rule_names(const Rule *rule, const char *kind);
