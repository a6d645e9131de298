#include "station/analysis/gauge/anova.h"

#include <glib.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

#define POOL_ABOVE_P 0.25

enum {
    FIT_BELOW_PERCENT = 10,
    UNFIT_ABOVE_PERCENT = 30,
    FEWEST_CATEGORIES = 5,
};

static double square(double value)
{
    return value * value;
}

/* Each value is taken relative to the first of its cell or of the study, so that equal readings
 * give a sum of exactly 0 and a large offset costs no digits. */
static void sum_squares(GaugeRR *rr, const double *values)
{
    int modules = rr->modules, appraisers = rr->appraisers, trials = rr->trials;
    g_autofree double *cells = g_new0(double, (gsize)(modules * appraisers));
    g_autofree double *by_module = g_new0(double, (gsize)modules);
    g_autofree double *by_appraiser = g_new0(double, (gsize)appraisers);
    double mean = 0;
    for (int cell = 0; cell < modules * appraisers; cell++) {
        const double *readings = &values[cell * trials];
        double offset = 0;
        for (int i = 0; i < trials; i++)
            offset += (readings[i] - readings[0]) / trials;
        for (int i = 0; i < trials; i++)
            rr->rows[SOURCE_REPEATS].squares += square(readings[i] - readings[0] - offset);
        cells[cell] = readings[0] - values[0] + offset;
        by_module[cell / appraisers] += cells[cell] / appraisers;
        by_appraiser[cell % appraisers] += cells[cell] / modules;
        mean += cells[cell] / (modules * appraisers);
    }
    for (int cell = 0; cell < modules * appraisers; cell++) {
        double module = by_module[cell / appraisers] - mean;
        double appraiser = by_appraiser[cell % appraisers] - mean;
        rr->rows[SOURCE_MODULES].squares += trials * square(module);
        rr->rows[SOURCE_APPRAISERS].squares += trials * square(appraiser);
        rr->rows[SOURCE_INTERACTION].squares +=
            trials * square(cells[cell] - mean - module - appraiser);
    }
}

static void test_against(AnovaRow *row, const AnovaRow *noise)
{
    if (row->freedom == 0 || !(noise->mean_square > 0))
        return;
    row->f = row->mean_square / noise->mean_square;
    row->p = gsl_cdf_fdist_Q(row->f, row->freedom, noise->freedom);
}

static Fitness grade(const GaugeRR *rr)
{
    bool by_tolerance = !isnan(rr->tolerance_percent);
    double percent = by_tolerance ? rr->tolerance_percent : rr->grr_percent;
    if (percent > UNFIT_ABOVE_PERCENT)
        return FITNESS_UNFIT;
    if (rr->repeatability == 0) /* the readings are too coarse to show their own spread */
        return FITNESS_UNKNOWN;
    return percent < FIT_BELOW_PERCENT && (by_tolerance || rr->ndc >= FEWEST_CATEGORIES)
               ? FITNESS_FIT
               : FITNESS_MARGINAL;
}

GaugeRR gauge_rr(const double *values, int modules, int appraisers, int trials, double tolerance)
{
    GaugeRR rr = {.modules = modules, .appraisers = appraisers, .trials = trials};
    sum_squares(&rr, values);
    const int freedoms[] = {modules - 1, appraisers - 1, (modules - 1) * (appraisers - 1),
                            modules * appraisers * (trials - 1)};
    for (int i = 0; i < SOURCE_COUNT; i++) {
        double squares = freedoms[i] > 0 ? rr.rows[i].squares : 0;
        rr.rows[i] = (AnovaRow){freedoms[i], squares, squares / MAX(freedoms[i], 1), NAN, NAN};
    }

    AnovaRow *interaction = &rr.rows[SOURCE_INTERACTION], repeats = rr.rows[SOURCE_REPEATS];
    test_against(interaction, &repeats);
    rr.pooled = interaction->freedom == 0 || interaction->p > POOL_ABOVE_P;
    if (rr.pooled) {
        repeats.freedom += interaction->freedom;
        repeats.mean_square = (repeats.squares + interaction->squares) / repeats.freedom;
    }
    const AnovaRow *noise = rr.pooled ? &repeats : interaction;
    test_against(&rr.rows[SOURCE_MODULES], noise);
    test_against(&rr.rows[SOURCE_APPRAISERS], noise);

    /* An estimate of a variance that comes out below zero is taken as zero. */
    double of_interaction = fmax(noise->mean_square - repeats.mean_square, 0) / trials;
    double of_appraisers =
        fmax(rr.rows[SOURCE_APPRAISERS].mean_square - noise->mean_square, 0) / (modules * trials);
    double of_modules =
        fmax(rr.rows[SOURCE_MODULES].mean_square - noise->mean_square, 0) / (appraisers * trials);
    rr.repeatability = sqrt(repeats.mean_square);
    rr.reproducibility = sqrt(of_appraisers + of_interaction);
    rr.grr = hypot(rr.repeatability, rr.reproducibility);
    rr.part_variation = sqrt(of_modules);
    rr.total = hypot(rr.grr, rr.part_variation);
    rr.grr_percent = rr.total > 0 ? 100 * rr.grr / rr.total : NAN;
    rr.tolerance_percent = tolerance > 0 ? 100 * 6 * rr.grr / tolerance : NAN;
    rr.ndc = rr.grr > 0 ? fmax(floor(1.41 * rr.part_variation / rr.grr), 1) : NAN;
    rr.fitness = grade(&rr);
    return rr;
}
