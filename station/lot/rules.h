/* The rules for a lot (docs/reference/sampling.md), for station/lot/ alone. They read no database.
 */
#pragma once

#include "station/lot/standing.h"

/* The items of a cosmetic checklist that concern the whole delivery, and not the one module. */
#define DELIVERY_FAULTS "wrong_part_number wrong_quantity"

/* From the standing's modules, evidence and actions, works out all the rest of it. */
void rules_decide(Standing *standing, const LotRecord *lot);

/* Adds every reason to doubt the lot to `standing->holds`. The modules must have their places. */
void holds_find(Standing *standing, const LotRecord *lot);
