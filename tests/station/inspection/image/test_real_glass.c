/* Pictures with what real glass shows: shadows, glare, things that move, and faulty backlights. */
#include "base/image_file.h"
#include "station/inspection/image/aim.h"
#include "station/inspection/image/annotate.h"
#include "station/inspection/image/backlight.h"
#include "station/inspection/image/pair.h"
#include "station/inspection/image/probe.h"
#include "station/inspection/pattern.h"
#include "tests/support/assert.h"
#include "tests/support/trial.h"

#include <math.h>
#include <string.h>

enum {
    WHITE_BACKLIGHT = 0,
    NO_BACKLIGHT = 5,
};

/* As in a photograph of glass in room light alone: grey 177, with dots of 78 and shadows of 116. */
static Trial shadowed(double right, double down)
{
    Trial trial = trial_new(NO_BACKLIGHT, 800, 480);
    SimCamera *camera = &trial.camera;
    camera->gamma = 2.2;
    camera->light = 177;
    camera->ratio = 6;
    camera->shadow = 0.86;
    camera->cast[0] = right;
    camera->cast[1] = down;
    camera->softness = 0.35;
    return trial;
}

static GlassVerdict *inspect(Trial *trial, const char *const *patterns)
{
    g_autoptr(GError) error = NULL;
    GlassVerdict *verdict = trial_inspect(trial, patterns, &error);
    g_assert_no_error(error);
    return verdict;
}

static void test_a_dead_dot_in_shadow_is_all_that_is_wrong(void)
{
    const double casts[][2] = {{0, 0.5}, {-1.1, 1.1}, {2, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(casts); i++) {
        Trial trial = shadowed(casts[i][0], casts[i][1]);
        trial_set(&trial, "dead_dot=40,20");
        g_autoptr(GlassVerdict) verdict = inspect(&trial, NULL);
        g_assert_cmpuint(verdict->defects->len, ==, 1);
        g_assert_cmpuint(verdict->faults, ==, 1);
        g_assert_nonnull(verdict_find(verdict, "missing_dot", 40, 20));
        g_assert_true(glass_verdict_may_be_dust(verdict));
    }
}

static void test_a_shadow_is_no_dead_row(void)
{
    Trial trial = shadowed(0.3, 1.5);
    trial_set(&trial, "dead_row=63");
    g_autoptr(GlassVerdict) verdict = inspect(&trial, (const char *[]){"checker", NULL});
    g_assert_nonnull(verdict_find(verdict, "missing_row", WHOLE_LINE, 63));
    g_assert_false(glass_verdict_may_be_dust(verdict));
}

/* Among lit dots, the glow of its neighbours is drawn as a dot of half the contrast. */
static void test_a_dot_shown_alone(void)
{
    for (int dead = 0; dead < 2; dead++) {
        Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
        trial_set(&trial, "weak_dot=70,9,0.5");
        g_autoptr(Grid) grid = trial_grid(&trial, NULL);
        g_autoptr(Inspection) inspection = inspection_new(grid);
        Dots sparse;
        g_assert_true(probe_pattern(inspection, &sparse));
        dots_set(&sparse, 70, 9, !dead);
        g_autofree SimGlass *glass = g_new(SimGlass, 1);
        sim_glass_fill(glass, &trial.specimen, &sparse, 1, trial.off_drive);
        g_autoptr(Image) picture = sim_render(glass, &trial.camera, 7);
        g_assert_true(probe_add(inspection, picture, NULL));
        g_autoptr(GlassVerdict) verdict = inspection_judge(inspection, NULL);
        g_assert_nonnull(verdict_find(verdict, dead ? "missing_dot" : "weak_dot", 70, 9));
    }
}

/* A camera's gamma makes a dot of a third of the contrast look fainter still. */
static void test_a_very_weak_dot_is_not_missing(void)
{
    Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
    trial.camera.gamma = 2.2;
    trial_set(&trial, "weak_dot=70,9,0.31");
    trial_set(&trial, "dead_dot=20,40");
    g_autoptr(GlassVerdict) verdict = inspect(&trial, (const char *[]){NULL});
    g_assert_nonnull(verdict_find(verdict, "weak_dot", 70, 9));
    g_assert_nonnull(verdict_find(verdict, "missing_dot", 20, 40));
}

/* The glass has come two thirds of the way from one checker to the other. A dot that goes only half
 * as far as the others is as wrong as it would be at rest. */
static void test_an_early_picture(void)
{
    Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
    g_autoptr(Grid) grid = trial_grid(&trial, NULL);
    g_autoptr(Inspection) inspection = inspection_new(grid);
    DotsSize size = trial.part->setup.display.size;
    Dots before = pattern_dots("checker", size), after = pattern_dots("checker_inverse", size);
    g_autofree SimGlass *glass = g_new(SimGlass, 1);
    sim_glass_fill(glass, &trial.specimen, &after, 0.67, 0.33);
    for (int faulty = 0; faulty < 2; faulty++) {
        glass->drive[10][70] = faulty ? 0.67F : 0.33F;
        g_autoptr(Image) picture = sim_render(glass, &trial.camera, 7);
        g_assert_true(inspection_add_early(inspection, &before, &after, picture, NULL));
        g_assert_cmpint(inspection_drop_if_wrong(inspection), ==, faulty);
    }
}

static void test_other_sizes(void)
{
    const DotsSize sizes[] = {{192, 64}, {132, 32}, {240, 128}, {100, 20}};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        DotsSize size = sizes[i];
        Trial trial = trial_new(WHITE_BACKLIGHT, (size.width + 12) * 6, (size.height + 24) * 6);
        Part part = *trial.part;
        part.setup.display.size = size;
        part.active_area = (Size){size.width * 0.52 - 0.04, size.height * 0.52 - 0.04};
        part.viewing_area = (Size){part.active_area.width + 6, part.active_area.height + 6};
        trial.part = &part;
        SimPart simulated = trial.specimen.part;
        simulated.size = size;
        simulated.view[0] = part.viewing_area.width;
        simulated.view[1] = part.viewing_area.height;
        sim_specimen_init(&trial.specimen, &simulated);
        dots_set(&trial.specimen.dead, size.width - 1, size.height - 1, true);
        g_autoptr(GlassVerdict) verdict = inspect(&trial, (const char *[]){"checker", NULL});
        g_assert_cmpuint(verdict->defects->len, ==, 1);
        g_assert_nonnull(verdict_find(verdict, "missing_dot", size.width - 1, size.height - 1));
    }
}

static void assert_refused(const Trial *trial, const Image *off, const Image *on,
                           const char *remedy)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(pair_judge(trial->part, off, on, &error));
    g_assert_error(error, LCDQA_ERROR, ERROR_BENCH);
    assert_error_says(error, remedy);
}

static void test_true_remedies(void)
{
    Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
    g_autoptr(Image) off = trial_picture(&trial, "all_off");
    Trial moved = trial;
    moved.camera.shift[0] += 0.006;
    g_autoptr(Image) elsewhere = trial_picture(&moved, "all_on");
    assert_refused(&trial, off, elsewhere, "moved");

    Trial glaring = trial;
    glaring.camera.light = 150;
    glaring.camera.glare = 1.5;
    glaring.camera.glare_at[0] = glaring.camera.glare_at[1] = 0.25;
    g_autoptr(Image) glaring_off = trial_picture(&glaring, "all_off");
    g_autoptr(Image) glaring_on = trial_picture(&glaring, "all_on");
    assert_refused(&trial, glaring_off, glaring_on, "reflection");
}

/* The picture is wide, so its left fifth is table. */
static void test_what_lies_beside_the_glass(void)
{
    Trial trial = trial_new(WHITE_BACKLIGHT, 1400, 480);
    g_autoptr(Image) off = trial_picture(&trial, "all_off");
    g_autoptr(Image) on = trial_picture(&trial, "all_on");
    g_autoptr(Image) blank = trial_picture(&trial, "all_off");
    for (int y = 100; y < 400; y++)
        memset(image_row(on, y) + 30, 10, 200);
    g_autoptr(PairResult) beside_a_shadow = pair_judge(trial.part, off, on, NULL);
    g_assert_cmpint(beside_a_shadow->verdict->outcome, ==, OUTCOME_PASS);

    for (int y = 0; y < off->height; y++) {
        memset(image_row(off, y), 255, 260);
        memset(image_row(blank, y), 255, 260);
    }
    g_autoptr(PairResult) on_a_white_table = pair_judge(trial.part, off, blank, NULL);
    g_assert_nonnull(verdict_find(on_a_white_table->verdict, "no_display", WHOLE_LINE, WHOLE_LINE));
}

static void test_aim(void)
{
    const struct {
        double blur, light, fill;
        AimAspect wrong;
    } cases[] = {{0.6, 205, 0.82, AIM_ASPECTS},
                 {2.5, 205, 0.82, AIM_FOCUS},
                 {0.6, 400, 0.82, AIM_EXPOSURE},
                 {0.3, 205, 0.5, AIM_PIXELS},
                 {0.6, 205, 1.2, AIM_GRID}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
        trial.camera.blur = cases[i].blur;
        trial.camera.light = cases[i].light;
        trial.camera.fill = cases[i].fill;
        g_autoptr(Image) off = trial_picture(&trial, "all_off");
        g_autoptr(Image) on = trial_picture(&trial, "all_on");
        Aim aim = aim_judge(trial.part, off, on);
        bool good = cases[i].wrong == AIM_ASPECTS;
        g_assert_true(good == (*aim.refusal == '\0'));
        for (AimAspect aspect = 0; aspect < AIM_ASPECTS; aspect++) {
            AimState state = aim.checks[aspect].state;
            if (good || aspect == cases[i].wrong)
                g_assert_cmpint(state, ==, good ? AIM_GOOD : AIM_NOT_GOOD);
            else if (aspect != AIM_GRID)
                g_assert_cmpint(state, !=, AIM_NOT_GOOD);
        }
    }
}

static void test_each_defect_has_its_picture(void)
{
    Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
    trial_set(&trial, "dead_dot=10,10");
    trial_set(&trial, "stuck_dot=50,30");
    trial_set(&trial, "short_dots=90,40");
    g_autoptr(Grid) grid = trial_grid(&trial, NULL);
    g_autoptr(Inspection) inspection = inspection_new(grid);
    Dots checker = pattern_dots("checker", DOTS_DEFAULT_SIZE);
    g_autoptr(Image) picture = trial_picture(&trial, "checker");
    g_assert_true(inspection_add(inspection, &checker, picture, NULL));
    g_autoptr(GlassVerdict) verdict = inspection_judge(inspection, NULL);
    g_autoptr(GBytes) file = annotate(inspection, verdict, IMAGE_JPEG, NULL);
    g_autoptr(Image) sheet = image_decode(file, NULL);

    /* 8 pixels a dot, and a margin of 7 dots. Dot 3,3 is on in the first and third. */
    int height = (64 + 14) * 8, place = (7 + 3) * 8 + 4;
    g_assert_cmpint(sheet->height, ==, 3 * height);
    for (int panel = 0; panel < 3; panel++)
        g_assert_true((image_row(sheet, panel * height + place)[place] < 110) == (panel != 1));
}

static BacklightFigures backlight_with(const char *setting)
{
    Trial trial = trial_new(WHITE_BACKLIGHT, 800, 480);
    SimCamera *camera = &trial.camera;
    camera->gamma = 2.2;
    camera->colour = true;
    camera->room = 0.6;
    camera->shadow = camera->cast[0] = 0.8;
    trial.off_drive = 0;
    trial_set(&trial, "%s", setting);
    g_autoptr(Grid) grid = trial_grid(&trial, NULL);
    Dots stripes = stripes_pattern(DOTS_DEFAULT_SIZE, 0);
    g_autofree SimGlass *glass = g_new(SimGlass, 1);
    sim_glass_fill(glass, &trial.specimen, &stripes, 1, 0);
    ZoneLight light[2] = {0};
    for (unsigned lit = 0; lit < 2; lit++) {
        glass->backlight = lit;
        g_autoptr(Image) picture = sim_render(glass, camera, lit);
        zone_light_add(&light[lit], grid, &stripes, picture, 2.2);
    }
    return backlight_figures(grid, &light[1], &light[0]);
}

static void test_backlight_without_the_room(void)
{
    BacklightFigures good = backlight_with("led_output=1"), dim = backlight_with("led_output=0.5");
    g_assert_cmpfloat_with_epsilon(dim.level / good.level, 0.5, 0.02);
    g_assert_cmpfloat_with_epsilon(good.contrast, trial_new(0, 1, 1).camera.ratio, 0.4);

    /* Linear RGB of 0.9, 1 and 1.25, and then with 1.35 of red. */
    g_assert_cmpfloat_with_epsilon(good.x, 0.291, 0.006);
    g_assert_cmpfloat_with_epsilon(good.y, 0.304, 0.006);
    g_assert_cmpfloat_with_epsilon(backlight_with("led_red=1.5").x, 0.319, 0.006);

    g_assert_cmpfloat(good.step, <, 0.1);
    g_assert_cmpfloat(backlight_with("dead_led=1").step, >, 0.2);
    g_assert_cmpfloat(backlight_with("dead_led=4").step, >, 0.2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/glass/dead-dot-in-shadow", test_a_dead_dot_in_shadow_is_all_that_is_wrong);
    g_test_add_func("/glass/dead-row-in-shadow", test_a_shadow_is_no_dead_row);
    g_test_add_func("/glass/dot-shown-alone", test_a_dot_shown_alone);
    g_test_add_func("/glass/early", test_an_early_picture);
    g_test_add_func("/glass/very-weak", test_a_very_weak_dot_is_not_missing);
    g_test_add_func("/glass/other-sizes", test_other_sizes);
    g_test_add_func("/glass/remedies", test_true_remedies);
    g_test_add_func("/glass/beside", test_what_lies_beside_the_glass);
    g_test_add_func("/glass/aim", test_aim);
    g_test_add_func("/glass/pictures", test_each_defect_has_its_picture);
    g_test_add_func("/glass/backlight", test_backlight_without_the_room);
    return g_test_run();
}
