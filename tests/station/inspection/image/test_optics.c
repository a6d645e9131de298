#include "station/inspection/image/inspection.h"
#include "station/inspection/pattern.h"
#include "tests/support/assert.h"
#include "tests/support/trial.h"

#include <string.h>

enum {
    POSITIVE = 2,
    NEGATIVE = 3,
};

static const char *const PATTERNS[] = {"checker", "checker_inverse", NULL};

static Trial small_trial(int part)
{
    return trial_new(part, 800, 480);
}

static GlassVerdict *inspect(Trial *trial, const char *const *patterns)
{
    g_autoptr(GError) error = NULL;
    GlassVerdict *verdict = trial_inspect(trial, patterns, &error);
    g_assert_no_error(error);
    return verdict;
}

static void test_each_kind(const void *part)
{
    Trial trial = small_trial(GPOINTER_TO_INT(part));
    trial_set(&trial, "dead_dot=0,0");
    trial_set(&trial, "stuck_dot=127,30");
    trial_set(&trial, "weak_dot=70,9,0.5");
    trial_set(&trial, "partial_dot=20,20,0.48,0.24");
    trial_set(&trial, "dead_row=63");
    trial_set(&trial, "short_dots=90,40");
    trial_set(&trial, "blemish=scratch,4,0.12,30,30");
    g_autoptr(GlassVerdict) verdict = inspect(&trial, PATTERNS);
    g_assert_nonnull(verdict_find(verdict, "missing_dot", 0, 0));
    g_assert_nonnull(verdict_find(verdict, "stuck_dot", 127, 30));
    g_assert_nonnull(verdict_find(verdict, "weak_dot", 70, 9));
    g_assert_nonnull(verdict_find(verdict, "missing_row", WHOLE_LINE, 63));
    g_assert_nonnull(verdict_find(verdict, "shorted_dot", 90, 40));
    g_assert_nonnull(verdict_find(verdict, "shorted_dot", 91, 40));
    const Defect *part_of = verdict_find(verdict, "missing_dot", 20, 20);
    g_assert_cmpfloat_with_epsilon((part_of->length_mm + part_of->width_mm) / 2, 0.36, 0.04);
    const Defect *scratch = verdict_find(verdict, "scratch", WHOLE_LINE, WHOLE_LINE);
    g_assert_cmpfloat_with_epsilon(scratch->length_mm, 4, 0.8);
    g_assert_cmpfloat_with_epsilon(scratch->x_mm, 30, 0.2);
    g_assert_cmpuint(verdict->defects->len, ==, 8);
    g_assert_cmpint(verdict->defect_class, ==, DEFECT_MAJOR);
}

static void test_half_dot_rule(void)
{
    const double sizes[] = {0.19, 0.29}; /* the datasheet's limit is 0.24 mm */
    for (int over = 0; over < 2; over++) {
        Trial trial = trial_new(POSITIVE, 1280, 720);
        trial_set(&trial, "partial_dot=33,44,%g,%g", sizes[over], sizes[over]);
        g_autoptr(GlassVerdict) verdict = inspect(&trial, NULL);
        g_assert_nonnull(verdict_find(verdict, "missing_dot", 33, 44));
        g_assert_cmpint(verdict->outcome, ==, over ? OUTCOME_FAIL : OUTCOME_PASS);
    }
}

static void test_patterns_settle_the_side(void)
{
    Trial trial = small_trial(POSITIVE);
    trial.camera.bezel = -1;
    trial.off_drive = 0;
    trial_set(&trial, "dead_column=127");
    g_autoptr(GlassVerdict) unsure = inspect(&trial, NULL);
    g_assert_cmpint(unsure->outcome, ==, OUTCOME_FAIL);
    g_assert_nonnull(unsure->doubt);
    g_autoptr(GlassVerdict) sure = inspect(&trial, PATTERNS);
    g_assert_null(sure->doubt);
    g_assert_nonnull(verdict_find(sure, "missing_column", 127, WHOLE_LINE));
    g_assert_cmpuint(sure->defects->len, ==, 1);
}

static void test_stuck_outer_column(void)
{
    Trial trial = small_trial(POSITIVE);
    for (int y = 0; y < 64; y++)
        trial_set(&trial, "stuck_dot=0,%d", y);
    g_autoptr(GlassVerdict) verdict = inspect(&trial, NULL);
    g_assert_nonnull(verdict_find(verdict, "stuck_column", 0, WHOLE_LINE));
}

static void test_weak_half(void)
{
    Trial trial = small_trial(NEGATIVE);
    g_autoptr(Image) off = trial_picture(&trial, "all_off");
    SimGlass glass;
    Dots left = pattern_dots("left_half", DOTS_DEFAULT_SIZE);
    sim_glass_fill(&glass, &trial.specimen, &left, 1, 0.55);
    g_autoptr(Image) on = sim_render(&glass, &trial.camera, 9);
    g_autoptr(Grid) grid = grid_find(trial.part, off, on, NULL);
    g_autoptr(Inspection) inspection = inspection_new(grid);
    g_autoptr(GlassVerdict) verdict = inspection_judge(inspection, NULL);
    g_assert_nonnull(verdict_find(verdict, "weak_column", 100, WHOLE_LINE));
}

static void test_hidden_half_is_not_dead(void)
{
    Trial trial = small_trial(POSITIVE);
    g_autoptr(Image) off = trial_picture(&trial, "all_off");
    g_autoptr(Image) on = trial_picture(&trial, "all_on");
    for (int y = 0; y < on->height; y++) {
        memset(image_row(off, y), 5, 400);
        memset(image_row(on, y), 5, 400);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(grid_find(trial.part, off, on, &error));
    g_assert_error(error, LCDQA_ERROR, ERROR_BENCH);
}

static void test_moire_is_no_defect(void)
{
    Trial trial = trial_new(4, 0, 0);
    g_autoptr(GRand) rand = g_rand_new_with_seed(100064); /* sharp, at 4.5 pixels a dot */
    trial_vary(&trial, rand);
    g_autoptr(GlassVerdict) verdict = inspect(&trial, NULL);
    g_assert_cmpuint(verdict->defects->len, ==, 0);
}

static void test_bench_changes(void)
{
    Trial trial = small_trial(POSITIVE);
    g_autoptr(Grid) grid = trial_grid(&trial, NULL);
    g_autoptr(Inspection) inspection = inspection_new(grid);
    Dots checker = pattern_dots("checker", DOTS_DEFAULT_SIZE);
    for (int moved = 0; moved < 2; moved++) {
        Trial changed = trial;
        changed.camera.shift[0] += moved * 0.004;
        changed.camera.light *= moved ? 1 : 0.6;
        g_autoptr(Image) picture = trial_picture(&changed, "checker");
        g_autoptr(GError) error = NULL;
        g_assert_false(inspection_add(inspection, &checker, picture, &error));
        assert_error_says(error, moved ? "moved" : "light");
    }
}

static void test_contrast(void)
{
    Trial trial = small_trial(POSITIVE);
    trial.off_drive = 0;
    g_autoptr(Grid) grid = trial_grid(&trial, NULL);
    Dots shown = pattern_dots("left_half", DOTS_DEFAULT_SIZE);
    SimGlass glass;
    sim_glass_fill(&glass, &trial.specimen, &shown, 0.8, 0.2);
    g_autoptr(Image) picture = sim_render(&glass, &trial.camera, 5);
    g_autofree Frame *frame = g_new(Frame, 1);
    g_assert_true(grid_measure(grid, picture, frame, NULL));
    double full = 0.75 * (0.48 * 0.48) / (0.52 * 0.52); /* what a dot takes from its cell */
    g_assert_cmpfloat_with_epsilon(grid_contrast(grid, frame, &shown),
                                   (1 - 0.2 * full) / (1 - 0.8 * full), 0.03);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/optics/positive", GINT_TO_POINTER(POSITIVE), test_each_kind);
    g_test_add_data_func("/optics/negative", GINT_TO_POINTER(NEGATIVE), test_each_kind);
    g_test_add_func("/optics/half-dot-rule", test_half_dot_rule);
    g_test_add_func("/optics/patterns-settle-the-side", test_patterns_settle_the_side);
    g_test_add_func("/optics/stuck-outer-column", test_stuck_outer_column);
    g_test_add_func("/optics/weak-half", test_weak_half);
    g_test_add_func("/optics/hidden-half-is-not-dead", test_hidden_half_is_not_dead);
    g_test_add_func("/optics/moire-is-no-defect", test_moire_is_no_defect);
    g_test_add_func("/optics/bench-changes", test_bench_changes);
    g_test_add_func("/optics/contrast", test_contrast);
    return g_test_run();
}
