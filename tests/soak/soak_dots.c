/* soak_dots [COUNT [FIRST_SEED [STEP [KIND]]]]: inspects seeded modules under cameras with all that
 * photographs of real glass show. Every other one has a planted defect of more than half a dot, and
 * a third have dust until they are wiped. Exits with 1 if a defect escapes, a dead dot gets the
 * wrong class, over 1 % of the good ones fail, or over 2 % of them end in error. With a KIND, such
 * as "weak dot", it skips the seeds of other kinds. */
#include "tests/support/trial.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// clang-format off
typedef enum {
    GOOD, HARMLESS, DEAD_DOT, STUCK_DOT, PARTIAL_DOT, WEAK_DOT, ROW, COLUMN, OUTER_LINE,
    SHORT_DOTS, SHORT_LINES, DEAD_HALF, SWAPPED, BLEMISH, PLANTS
} Plant;

static const char *const NAMES[PLANTS] = {
    "good", "good, one small blemish", "missing dot", "stuck dot", "partly missing dot", "weak dot",
    "missing row", "missing column", "outermost line", "shorted dots", "shorted lines", "dead half",
    "swapped halves", "blemish",
};
// clang-format on

/* What the station should report; a NULL kind is any blemish near `x_mm`, `y_mm`. */
typedef struct {
    const char *kind;
    int x, y;
    double x_mm, y_mm, size;
} Truth;

typedef struct {
    int count, passed, failed, errors, named, wiped, misclassed;
} Score;

/* Defects at the edges are the hardest to find, so the edges are picked more often. */
static int pick(GRand *rand, int count)
{
    return g_rand_int_range(rand, 0, 6) ? g_rand_int_range(rand, 0, count)
                                        : g_rand_boolean(rand) * (count - 1);
}

static Truth plant_blemish(Trial *trial, GRand *rand, double least, double most)
{
    const double *view = trial->specimen.part.view;
    double size = g_rand_double_range(rand, least, most),
           longer = g_rand_double_range(rand, 1, 1.3);
    Truth truth = {.x_mm = g_rand_double_range(rand, 2, view[0] - 2), .size = size};
    truth.y_mm = g_rand_double_range(rand, 2, view[1] - 2);
    trial_set(trial, "blemish=particle,%.3f,%.3f,%.2f,%.2f", size * longer, size * (2 - longer),
              truth.x_mm, truth.y_mm);
    return truth;
}

static Truth plant_partial(Trial *trial, GRand *rand, int x, int y)
{
    const double *dot = trial->specimen.part.dot;
    double share = g_rand_double_range(rand, 0.51, 0.78);
    double across = g_rand_double_range(rand, share, 1), down = share / across;
    trial_set(trial, "partial_dot=%d,%d,%.4f,%.4f", x, y, across * dot[0], down * dot[1]);
    return (Truth){"missing_dot", x, y, .size = (across * dot[0] + down * dot[1]) / 2};
}

static Truth plant_line(Trial *trial, bool row, int line)
{
    trial_set(trial, "dead_%s=%d", row ? "row" : "column", line);
    return row ? (Truth){"missing_row", .x = WHOLE_LINE, line}
               : (Truth){"missing_column", .x = line, WHOLE_LINE};
}

static Truth plant(Trial *trial, GRand *rand, Plant kind)
{
    DotsSize size = trial->part->setup.display.size;
    int x = pick(rand, size.width), y = pick(rand, size.height);
    bool either = g_rand_boolean(rand), other = g_rand_boolean(rand);
    switch (kind) {
    case HARMLESS:
        return plant_blemish(trial, rand, 0.05, 0.2);
    case DEAD_DOT:
    case STUCK_DOT:
        trial_set(trial, "%s_dot=%d,%d", kind == DEAD_DOT ? "dead" : "stuck", x, y);
        return (Truth){kind == DEAD_DOT ? "missing_dot" : "stuck_dot", .x = x, y};
    case PARTIAL_DOT:
        return plant_partial(trial, rand, x, y);
    case WEAK_DOT:
        trial_set(trial, "weak_dot=%d,%d,%.2f", x, y, g_rand_double_range(rand, 0.25, 0.49));
        return (Truth){"weak_dot", .x = x, y};
    case ROW:
    case COLUMN:
        return plant_line(trial, kind == ROW, kind == ROW ? y : x);
    case OUTER_LINE:
        return plant_line(trial, either, other * (either ? size.height - 1 : size.width - 1));
    case SHORT_DOTS:
        trial_set(trial, "short_dots=%d,%d", MIN(x, size.width - 2), y);
        return (Truth){"shorted_dot", .x = x, y};
    case SHORT_LINES:
        trial_set(trial, "short_%s=%d", either ? "rows" : "columns",
                  either ? MIN(y, size.height - 2) : MIN(x, size.width - 2));
        return either ? (Truth){"shorted_row", .x = WHOLE_LINE, y}
                      : (Truth){"shorted_column", .x = x, WHOLE_LINE};
    case DEAD_HALF:
        trial->specimen.dead_chips = either ? 2 : 1;
        return (Truth){"dead_half", .x = either * size.width / 2, WHOLE_LINE};
    case SWAPPED:
        trial->specimen.swapped_chips = true;
        return (Truth){"swapped_halves", .x = WHOLE_LINE, WHOLE_LINE};
    case BLEMISH:
        return plant_blemish(trial, rand, 0.5, 1.5);
    default:
        return (Truth){0};
    }
}

static void add_dust(Trial *trial, GRand *rand)
{
    const double *view = trial->specimen.part.view;
    for (int count = g_rand_int_range(rand, 1, 5); count > 0; count--) {
        bool scuff = g_rand_int_range(rand, 0, 4) == 0, light = scuff || g_rand_boolean(rand);
        double size = g_rand_double_range(rand, 0.1, 0.6),
               x = g_rand_double_range(rand, 0, view[0]);
        trial_set(trial, "%s=%.2f,%.2f,%.2f,%.2f", light ? "lint" : "dust", scuff ? 8 * size : size,
                  scuff ? 0.06 : 0.8 * size, x, g_rand_double_range(rand, 0, view[1]));
    }
}

/* As the station does it: what may be dust is looked at again after a wipe. */
static GlassVerdict *inspect(Trial *trial, Score *score, GError **error)
{
    static const char *const PATTERNS[] = {"checker", "checker_inverse", "left_half", NULL};
    GlassVerdict *verdict = trial_inspect(trial, PATTERNS, error);
    if (!verdict || !glass_verdict_may_be_dust(verdict))
        return verdict;
    glass_verdict_free(verdict);
    score->wiped++;
    trial->specimen.dust_count = 0;
    return trial_inspect(trial, PATTERNS, error);
}

/* P-tec's and Winstar's sheets count a lone dead dot as a spot, which is minor. Powertip's make it
 * major, as the house does for the part that has no criteria. */
static DefectClass class_of_dead_dot(const Part *part)
{
    bool spot = g_str_equal(part->name, "PG12864A-O") || g_str_equal(part->name, "WG12864A-TMC-V");
    return spot ? DEFECT_MINOR : DEFECT_MAJOR;
}

static const Defect *find_truth(const GlassVerdict *verdict, const Truth *truth)
{
    if (truth->kind)
        return verdict_find(verdict, truth->kind, truth->x, truth->y);
    for (guint i = 0; i < verdict->defects->len; i++) {
        const Defect *defect = &g_array_index(verdict->defects, Defect, i);
        if (hypot(defect->x_mm - truth->x_mm, defect->y_mm - truth->y_mm) < 0.3)
            return defect;
    }
    return NULL;
}

static void try_module(uint32_t seed, const char *only, Score scores[PLANTS], GArray *size_errors)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Trial trial = trial_new((int)(seed / 2 % TRIAL_PARTS), 0, 0);
    trial_vary(&trial, rand);
    trial_make_real(&trial, rand);
    Plant kind = seed % 2 ? (Plant)g_rand_int_range(rand, DEAD_DOT, PLANTS)
                          : (Plant)(g_rand_int_range(rand, 0, 4) == 0);
    if (only && !g_str_equal(only, NAMES[kind]))
        return;
    Truth truth = plant(&trial, rand, kind);
    if (g_rand_int_range(rand, 0, 3) == 0)
        add_dust(&trial, rand);

    g_autoptr(GError) error = NULL;
    Score *score = &scores[kind];
    g_autoptr(GlassVerdict) verdict = inspect(&trial, score, &error);
    bool passed = verdict && verdict->outcome == OUTCOME_PASS, good = kind <= HARMLESS;
    const Defect *found = verdict && kind != GOOD ? find_truth(verdict, &truth) : NULL;
    score->count++;
    score->passed += passed;
    score->failed += verdict ? !passed : error_is(error, ERROR_MODULE);
    score->errors += error_is(error, ERROR_BENCH);
    score->named += found != NULL;
    bool misclassed =
        verdict && kind == DEAD_DOT &&
        !(found && verdict->faults == 1 && verdict->defect_class == class_of_dead_dot(trial.part));
    score->misclassed += misclassed;
    if (found && kind == PARTIAL_DOT) {
        double off = (found->length_mm + found->width_mm) / 2 - truth.size;
        g_array_append_val(size_errors, off);
    }
    if (verdict && passed == good && (good || found) && !misclassed)
        return;
    g_autofree char *seen =
        verdict ? defects_describe((Defect *)(void *)verdict->defects->data, verdict->defects->len)
                : g_strdup(error->message);
    printf("seed %u, %s, %s: %s: %s\n", seed, trial.part->full_name, NAMES[kind],
           verdict ? outcome_name(verdict->outcome) : "error", seen);
}

int main(int argc, char **argv)
{
    uint32_t count = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 10) : 1000;
    uint32_t first = argc > 2 ? (uint32_t)strtoul(argv[2], NULL, 10) : 300000;
    uint32_t step = argc > 3 ? (uint32_t)strtoul(argv[3], NULL, 10) : 1;
    /* Without this, a fifth of the time is spent on getting new pages for each picture. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    Score scores[PLANTS] = {0}, totals[2] = {0};
    g_autoptr(GArray) size_errors = g_array_new(FALSE, FALSE, sizeof(double));
    for (uint32_t i = 0; i < count; i++)
        try_module(first + i * step, argc > 4 ? argv[4] : NULL, scores, size_errors);

    printf("\n%-26s%8s%8s%8s%8s%22s\n", "", "modules", "pass", "fail", "error",
           "right kind and place");
    for (Plant kind = 0; kind < PLANTS; kind++) {
        Score score = scores[kind], *total = &totals[kind > HARMLESS];
        printf("%-26s%8d%8d%8d%8d%22d\n", NAMES[kind], score.count, score.passed, score.failed,
               score.errors, score.named);
        *total = (Score){total->count + score.count,          total->passed + score.passed,
                         total->failed + score.failed,        total->errors + score.errors,
                         total->named + score.named,          total->wiped + score.wiped,
                         total->misclassed + score.misclassed};
    }
    double squares = 0;
    for (guint i = 0; i < size_errors->len; i++)
        squares += pow(g_array_index(size_errors, double, i), 2);
    Score good = totals[0], bad = totals[1];
    printf(
        "\nEscaped: %d of %d. Good modules rejected: %d of %d. Station errors: %d good, %d bad.\n"
        "Named and placed: %d of %d. Sizes of missing parts are out by %.3f mm r.m.s.\n"
        "Dead dots of the wrong class: %d of %d. Good modules that were wiped: %d.\n",
        bad.passed, bad.count, good.failed, good.count, good.errors, bad.errors, bad.named,
        bad.count, sqrt(squares / MAX(size_errors->len, 1)), bad.misclassed, scores[DEAD_DOT].count,
        good.wiped);
    return count == 0 || bad.passed > 0 || bad.misclassed > 0 || good.failed > 0.01 * good.count ||
           good.errors > 0.02 * good.count;
}
