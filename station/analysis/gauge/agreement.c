#include "station/analysis/gauge/agreement.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* The AIAG MSA manual's guide for each grade, from the best down. */
static const struct {
    double correct, miss, false_alarm;
} GRADES[] = {
    [FITNESS_FIT] = {0.90, 0.02, 0.05},
    [FITNESS_MARGINAL] = {0.80, 0.05, 0.10},
};

/* The bound is Clopper and Pearson's. It is found by bisection, because GSL's own inverse can fail
 * to converge for large counts. */
static ErrorRate error_rate(int wrong, int right)
{
    if (wrong + right == 0)
        return (ErrorRate){NAN, NAN};
    double share = (double)wrong / (wrong + right), low = share, high = 1;
    while (high - low > 1e-9) {
        double middle = (low + high) / 2;
        if (gsl_cdf_binomial_P((unsigned)wrong, middle, (unsigned)(wrong + right)) > 0.05)
            low = middle;
        else
            high = middle;
    }
    return (ErrorRate){share, high};
}

static Fitness grade(const Agreement *it)
{
    Fitness fitness = FITNESS_FIT;
    while (fitness < FITNESS_UNFIT &&
           (it->correct < GRADES[fitness].correct || it->miss.share > GRADES[fitness].miss ||
            it->false_alarm.share > GRADES[fitness].false_alarm))
        fitness++;
    /* An appraiser who passes everything looks perfect unless the study has a bad module. */
    return fitness != FITNESS_UNFIT && isnan(it->miss.share + it->false_alarm.share)
               ? FITNESS_UNKNOWN
               : fitness;
}

Agreement gauge_agreement(const char *appraiser, VerdictCounts counts)
{
    double total = counts.good_passed + counts.good_failed + counts.bad_passed + counts.bad_failed;
    double good = (counts.good_passed + counts.good_failed) / total;
    double passed = (counts.good_passed + counts.bad_passed) / total;
    double by_chance = good * passed + (1 - good) * (1 - passed);

    Agreement it = {.appraiser = appraiser, .counts = counts};
    it.correct = (counts.good_passed + counts.bad_failed) / total;
    it.kappa = by_chance < 1 ? (it.correct - by_chance) / (1 - by_chance) : NAN;
    it.miss = error_rate(counts.bad_passed, counts.bad_failed);
    it.false_alarm = error_rate(counts.good_failed, counts.good_passed);
    it.fitness = grade(&it);
    return it;
}
