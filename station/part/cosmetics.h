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

/* The range over < value ≤ up_to. A side with no bound is infinite. */
typedef struct {
    double over, up_to;
} Band;

typedef struct {
    char *name, *origin;
    char *demand; /* "at most 2 with 0.2 < size ≤ 0.3 mm" */
    DefectClass defect_class;
    GStrv kinds; /* the kinds of defect that it counts together */

    /* A rule has one of two forms. If `apart` is NAN, at most `allowed` defects may lie in all
     * three bands, where the size is (L + W) / 2. Otherwise the defects that other rules count must
     * be more than `apart` from each other. */
    Band size, length, width;
    int allowed;
    double apart;

    bool active_only;    /* a defect wholly outside the active area does not count */
    char *border_origin; /* if set, such a defect does count, by this house rule */

    char *label, *border_label; /* "NAME (ORIGIN)", as a record cites it */
} Rule;

typedef struct {
    GArray *kinds; /* DefectKind, in the file's order */
    /* Each Rule, in the file's order. Each item of the checklist has a rule of the same name. */
    GArray *rules;
} Cosmetics;

void cosmetics_init(Cosmetics *cosmetics);
void cosmetics_clear(Cosmetics *cosmetics);

/* Returns NULL if there is no such kind. "Clear spot" and "clear-spot" both mean "clear_spot". */
const DefectKind *cosmetics_kind(const Cosmetics *cosmetics, const char *name);

/* The names of all kinds. The caller frees the list with g_free(), and not the names. */
const char **cosmetics_kind_names(const Cosmetics *cosmetics);

bool band_is_set(Band band);
bool rule_names(const Rule *rule, const char *kind);
