/* How often a lot at its AQL is held. Every likely count of defects in the sample is given to the
 * rules, and weighted by its multinomial probability. It prints the table of docs/figures.md. */
#include "station/lot/rules.h"
#include "station/lot/sample.h"

#include <math.h>
#include <stdio.h>

#define MAJOR_SHARE 0.004
#define MINOR_SHARE 0.015
#define NEGLIGIBLE 1e-6

/* The modules of both classes' samples, or those of the larger sample alone. */
typedef struct {
    int size, majors, minors;
    double chance;
} Stretch;

static GArray *likely_stretches(int size)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(Stretch));
    for (int majors = 0; majors <= MIN(size, 40); majors++) {
        for (int minors = 0; minors <= MIN(size - majors, 40); minors++) {
            int good = size - majors - minors;
            double chance =
                exp(lgamma(size + 1) - lgamma(majors + 1) - lgamma(minors + 1) - lgamma(good + 1) +
                    majors * log(MAJOR_SHARE) + minors * log(MINOR_SHARE) +
                    good * log(1 - MAJOR_SHARE - MINOR_SHARE));
            if (chance > NEGLIGIBLE)
                g_array_append_vals(all, &(Stretch){size, majors, minors, chance}, 1);
        }
    }
    return all;
}

static void add_modules(GArray *modules, const Stretch *stretch)
{
    for (int i = 0; i < stretch->size; i++) {
        ModuleRecord module = {"serial", {"run"}, .complete = true};
        if (i < stretch->majors + stretch->minors)
            g_strlcpy(module.defect_class, i < stretch->majors ? "major" : "minor",
                      sizeof module.defect_class);
        g_array_append_val(modules, module);
    }
}

/* In percent. What was left out as unlikely counts as held, so this is an upper bound. */
static double hold_rate(int size, const char *severity)
{
    LotRecord lot = {.size = size,
                     .level = "II",
                     .major.aql = 0.4,
                     .minor.aql = 1.5,
                     .serials = (char *[]){NULL}};
    g_strlcpy(lot.major.severity, severity, sizeof lot.major.severity);
    g_strlcpy(lot.minor.severity, severity, sizeof lot.minor.severity);
    g_assert_true(sample_plan_again(&lot, NULL));
    g_autoptr(GArray) firsts = likely_stretches(MIN(lot.major.n, lot.minor.n));
    g_autoptr(GArray) seconds = likely_stretches(ABS(lot.major.n - lot.minor.n));

    g_autoptr(GArray) modules = g_array_new(FALSE, FALSE, sizeof(ModuleRecord));
    g_autoptr(GArray) empty = g_array_new(FALSE, FALSE, 1);
    g_autoptr(GPtrArray) holds = g_ptr_array_new_with_free_func(g_free), none = g_ptr_array_new();
    Standing standing = {.modules = modules,
                         .holds = holds,
                         .actions = empty,
                         .evidence = {none, none, .earlier_lots = empty}};
    double decided = 0;
    for (guint i = 0; i < firsts->len * seconds->len; i++) {
        const Stretch *first = &g_array_index(firsts, Stretch, i / seconds->len);
        const Stretch *second = &g_array_index(seconds, Stretch, i % seconds->len);
        if (first->chance * second->chance < NEGLIGIBLE / 10)
            continue;
        g_array_set_size(modules, 0);
        add_modules(modules, first);
        add_modules(modules, second);
        rules_decide(&standing, &lot);
        g_assert_true(standing.held == (standing.decision == DECISION_PENDING));
        decided += standing.held ? 0 : first->chance * second->chance;
    }
    g_free(standing.reason);
    return 100 * (1 - decided);
}

static void test_under_five_percent(void)
{
    /* The largest lot of each code letter from A to M. */
    static const int SIZES[] = {8, 15, 25, 50, 90, 150, 280, 500, 1200, 3200, 10000, 35000};
    for (size_t i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        double normal = hold_rate(SIZES[i], "normal"), reduced = hold_rate(SIZES[i], "reduced");
        double tightened = hold_rate(SIZES[i], "tightened");
        printf("# %5d: %.1f %% on normal, %.1f %% on tightened, %.1f %% on reduced\n", SIZES[i],
               normal, tightened, reduced);
        g_assert_cmpfloat(MAX(normal, MAX(tightened, reduced)), <, 5);
    }
}

/* Of 50 modules, 32 are tested, and the minor class is judged on the first 8. The lot is held if
 * none has a major defect, the first 8 have no minor one, and 2 or more of the other 24 have. */
static void test_against_a_sum_by_hand(void)
{
    double good = 1 - MAJOR_SHARE - MINOR_SHARE;
    double rest = pow(1 - MAJOR_SHARE, 24) - pow(good, 24) - 24 * MINOR_SHARE * pow(good, 23);
    g_assert_cmpfloat_with_epsilon(hold_rate(50, "normal"), 100 * pow(good, 8) * rest, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hold-rate/under-five-percent", test_under_five_percent);
    g_test_add_func("/hold-rate/against-a-sum-by-hand", test_against_a_sum_by_hand);
    return g_test_run();
}
