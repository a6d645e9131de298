/* What a part file says about deliveries of its part. */
#pragma once

#include <glib.h>

/* The check that a receipt answers by itself when it has the ordered and the counted quantity. */
#define QUANTITY_CHECK "quantity"

/* Something that must be true of a whole delivery, and is asked once a lot. */
typedef struct {
    char *name;
    char *text; /* a sentence: "The packaging is whole, dry and safe against static." */
    char *origin;
} DeliveryCheck;

/* Patterns are as for text_fits_pattern(). */
typedef struct {
    GStrv order_codes;    /* the patterns of this variant's order codes */
    char *serial_pattern; /* or NULL */
    GArray *checks;       /* DeliveryCheck: the house's, then the part file's own */
} Receiving;

void receiving_clear(Receiving *receiving);
