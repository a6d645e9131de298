/* The sample sizes of Squeglia's zero-acceptance (c = 0) plans, for plan.c alone. */
#pragma once

/* `band` is the row of MIL-STD-105E's Table I for the lot's size, and `column` that of the AQL. */
int zero_acceptance_size(int lot_size, int band, int column);
