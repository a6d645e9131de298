/* What a scorecard and an index need to know of one lot. It is small, and can be kept between runs
 * of the program, so that thousands of lots need not be read again. */
#pragma once

#include "db/lot_list.h"
#include "db/lot_summary.h"
#include "station/analysis/report/findings.h"

/* Owns all that it points to. */
typedef struct {
    LotRow row;
    const char *order; /* or NULL */
    GArray *causes;    /* Cause */
    GArray *means;     /* use lot_summary_means() */
    GStringChunk *texts;
    GVariant *packed_means; /* those that are not in `means` yet, or NULL */
} LotSummary;

/* The means take most of the time, and only a supplier's latest lots need them. */
LotSummary *lot_summary_read(Db *db, const LotRow *row, bool with_means, GError **error);
void lot_summary_free(LotSummary *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotSummary, lot_summary_free)

/* LotMean; none of a time that the fixture drives. They are unpacked when they are first needed. */
const GArray *lot_summary_means(LotSummary *summary);

#define LOT_SUMMARY_TYPE "(ssssssmsmsmsiiibbbba(siii)a(sssd))"

/* A floating value of LOT_SUMMARY_TYPE, and the reverse. `decided_at` is not kept. */
GVariant *lot_summary_pack(LotSummary *summary);
LotSummary *lot_summary_unpack(GVariant *packed);
