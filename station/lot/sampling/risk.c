#include "station/lot/sampling/risk.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* By bisection, because GSL's inverse of the beta distribution may give up on a large sample. */
double plan_quality_at(int n, int re, double probability)
{
    if (re > n)
        return NAN;
    double good = 0, bad = 1;
    while (bad - good > 1e-9 * bad) {
        double middle = (good + bad) / 2;
        double accepted = gsl_cdf_binomial_P((unsigned)re - 1, middle, (unsigned)n);
        if (isnan(accepted))
            return NAN;
        *(accepted > probability ? &good : &bad) = middle;
    }
    return 100 * bad;
}
