/* The trend of a supplier's lots of a part: acceptance, defect rate, and each measurement from lot
 * to lot. Only runs that count are used. */
#pragma once

#include "base/quantity.h"
#include "db/lot_list.h"
#include "station/analysis/statistics/drift.h"
#include "station/analysis/statistics/statistics.h"

enum {
    TREND_LOTS = 20
};

/* One measurement under one condition. */
typedef struct {
    char *name, *condition;
    Unit unit;
    double min, max;    /* the limits that it was last judged by */
    bool counts_faults; /* such as `ram`: only its failures are reported */
    int failed;
    Summary *lots; /* one for each of the trend's lots, in their order */
    Drift drift;   /* of the lots' means, leaving out resubmissions */
} MeasurementTrend;

typedef struct {
    LotList *lots; /* the latest, at least one; here they are oldest first */

    /* Of those lots, leaving out resubmissions, which were sorted before they came back. */
    int accepted, rejected, pending;
    int inspected, failed;
    double acceptance;  /* the share of decided lots; NAN with none */
    double defect_rate; /* the share of inspected modules; NAN with none */

    bool simulated;          /* some lot was simulated */
    GPtrArray *measurements; /* MeasurementTrend, in the order measured */
} Trend;

/* A Trend for each part that the supplier has sent, over its latest `lots` lots (0 for all). `part`
 * is NULL, or as in a LotFilter. ERROR_INPUT if there is no such lot. */
GPtrArray *trend_read(Db *db, const char *supplier, const char *part, int lots, GError **error);

static inline const LotRow *trend_lot(const Trend *trend, guint index)
{
    return &g_array_index(trend->lots->rows, LotRow, index);
}

/* NAN where nothing was inspected. */
double lot_defect_rate(const LotRow *lot);
