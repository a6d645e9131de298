/* What a part file says about deliveries of its part. */
#pragma once

#include "station/part/limit.h"

/* The check that a receipt answers by itself when it has the ordered and the counted quantity. */
#define QUANTITY_CHECK "quantity"

/* Something that must be true of a whole delivery, and is asked once a lot. */
typedef struct {
    char *name;
    char *text; /* a sentence: "The packaging is whole, dry and safe against static." */
    char *origin;

    /* For a check that is answered with readings: on how many modules, and their bounds, of which
     * one may be NAN. `modules` is 0 for a check that is only true or false. */
    int modules;
    Unit unit;
    double min, max;
} DeliveryCheck;

/* Patterns are as for text_fits_pattern(). */
typedef struct {
    GStrv order_codes;    /* the patterns of this variant's order codes */
    char *serial_pattern; /* or NULL */
    GArray *checks;       /* DeliveryCheck: the house's, then the part file's own */
} Receiving;

void receiving_clear(Receiving *receiving);

/* NULL if there is none of that name. */
const DeliveryCheck *receiving_check(const Receiving *receiving, const char *name);
