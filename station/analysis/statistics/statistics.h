/* Process statistics of a series of values, as the NIST/SEMATECH e-Handbook (6.1.6, 6.3.2) defines
 * them. Values that are not finite are left out. A figure that cannot be given is NAN. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    /* With fewer values, a 95% interval for Cpk is wider than about ±30% of it. */
    CAPABILITY_MIN_VALUES = 25,
    HISTOGRAM_MAX_BINS = 40,
};

typedef struct {
    size_t count;
    double mean, min, max;
    double sigma;        /* overall: the sample standard deviation */
    double sigma_within; /* short-term: from the ranges of neighbours */
} Summary;

/* `values` are in the order measured; sigma_within comes from their moving range. */
Summary summarise(const double *values, size_t count);

typedef struct {
    double cp, cpk;      /* by sigma_within */
    double pp, ppk;      /* by sigma */
    const char *why_not; /* where there is no Cpk: "no limit", "too few values" or "no spread" */
} Capability;

/* A limit that does not exist is NAN. Cp and Pp need both. */
Capability capability(const Summary *summary, double min, double max);

/* Of an individuals chart: three sigma_within about the mean. `low` and `high` are NAN without
 * spread. */
typedef struct {
    double low, centre, high;
} ControlLimits;

ControlLimits control_limits(const Summary *summary);
bool control_is_beyond(const ControlLimits *limits, double value);
size_t control_count_beyond(const ControlLimits *limits, const double *values, size_t count);

/* Bin i holds the values from edge i up to, but not including, edge i + 1. */
typedef struct {
    double start, width; /* the width is 1, 2 or 5 times a power of ten, and divides `start` */
    int bins;            /* 0 if there are no values */
    int counts[HISTOGRAM_MAX_BINS];
    int tallest;
} Histogram;

/* The bins cover the values, and also `from` and `to` (such as the limits) unless those are NAN. */
Histogram histogram(const double *values, size_t count, double from, double to);
double histogram_edge(const Histogram *histogram, int edge);
