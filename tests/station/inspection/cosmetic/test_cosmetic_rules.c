/* Every boundary of the datasheets' cosmetic tables: on it, just inside and just outside. */
#include "fixtures/sim/module/tray.h"
#include "station/inspection/cosmetic/judge.h"
#include "station/inspection/cosmetic/whole_dots.h"
#include "tests/support/files.h"

#include <math.h>
#include <string.h>

#define PTEC "PG12864A-O:white"
#define BLUE "WG12864A-TMC-V"
#define POWERTIP "PG12864LRS-ANN-H"
#define SMALL "PG12864LRU-JNN-H"
#define COG "PCOG12864R2-O:spi"

static const double JUST = 0.0001;

/* Six places in the 72 × 40 mm glass's active area, each more than 30 mm from the others. */
static const double PLACES[][2] = {{4, 4}, {36, 4}, {68, 4}, {4, 36}, {36, 36}, {68, 36}};

static const char *folders[2];

static Part *load(const char *name)
{
    g_autoptr(GError) error = NULL;
    Part *part = part_load(folders, name, &error);
    g_assert_no_error(error);
    return part;
}

/* The rules that are broken, in the verdict's order; "?" follows one that cannot be judged. */
static char *broken(const Part *part, Defect *defects, guint count)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CosmeticVerdict) verdict = cosmetic_judge(part, defects, count, &error);
    g_assert_no_error(error);
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < verdict->findings->len; i++) {
        const Finding *finding = &g_array_index(verdict->findings, Finding, i);
        g_string_append_printf(names, "%s%s%s", i ? " " : "", finding->rule->name,
                               finding->undecided ? "?" : "");
    }
    g_assert_cmpint(verdict->outcome == OUTCOME_PASS, ==, names->len == 0);
    return g_string_free(names, FALSE);
}

#define EXPECT(part, rules, ...)                                         \
    do {                                                                 \
        Defect list[] = {__VA_ARGS__};                                   \
        g_autofree char *found = broken(part, list, G_N_ELEMENTS(list)); \
        g_assert_cmpstr(found, ==, rules);                               \
    } while (0)

static Defect round_at(const char *kind, double size, double x, double y)
{
    return defect_blemish(kind, size, size, x, y);
}

static Defect sized(const char *kind, double length, double width)
{
    return defect_blemish(kind, length, width, 20, 20);
}

/* Returns how many blemishes of one size are allowed. Seven cannot all be far enough apart, so the
 * separation rule is ignored for those. */
static int most_allowed(const Part *part, const char *kind, double size)
{
    Defect defects[8];
    for (guint i = 0; i < G_N_ELEMENTS(defects); i++) {
        defects[i] = round_at(kind, size, PLACES[i % 6][0], PLACES[i % 6][1]);
        g_autofree char *rules = broken(part, defects, i + 1);
        if (*rules && (i < 6 || !g_str_equal(rules, "separation")))
            return (int)i;
    }
    return G_MAXINT;
}

typedef struct {
    const char *kind;
    double edge;
    int up_to, above; /* how many are allowed */
} Edge;

#define DISREGARD G_MAXINT

static void check_edges(const char *name, const Edge *edges)
{
    g_autoptr(Part) part = load(name);
    for (const Edge *it = edges; it->kind; it++) {
        g_test_message("%s: %s at %g mm", name, it->kind, it->edge);
        g_assert_cmpint(most_allowed(part, it->kind, it->edge - JUST), ==, it->up_to);
        g_assert_cmpint(most_allowed(part, it->kind, it->edge), ==, it->up_to);
        g_assert_cmpint(most_allowed(part, it->kind, it->edge + JUST), ==, it->above);
    }
}

static void test_section_12(const void *name)
{
    static const char *const clear[] = {"clear_spot", "scratch", "particle", "missing_dot",
                                        "stuck_dot"};
    for (size_t i = 0; i < G_N_ELEMENTS(clear); i++)
        check_edges(name, (Edge[]){{clear[i], 0.1, DISREGARD, 6},
                                   {clear[i], 0.2, 6, 2},
                                   {clear[i], 0.3, 2, 0},
                                   {0}});
    check_edges(name, (Edge[]){{"unclear_spot", 0.2, DISREGARD, 6},
                               {"unclear_spot", 0.5, 6, 2},
                               {"unclear_spot", 0.7, 2, 0},
                               {"bubble", 0.3, DISREGARD, 3},
                               {"bubble", 1.0, 3, 1},
                               {"bubble", 1.5, 1, 0},
                               {0}});

    g_autoptr(Part) part = load(name);
    EXPECT(part, "", sized("clear_spot", 0.2, 0.4)); /* 0.30000000000000004 in binary */
    EXPECT(part, "large_clear_spots", sized("clear_spot", 0.2, 0.4 + JUST));
    EXPECT(part, "medium_clear_spots", round_at("clear_spot", 0.25, 4, 4),
           round_at("scratch", 0.25, 36, 4), round_at("missing_dot", 0.25, 68, 4));
    EXPECT(part, "coloration", sized("coloration", NAN, NAN));
    for (guint i = 0; i < part->cosmetics.rules->len; i++) {
        const Rule *rule = &g_array_index(part->cosmetics.rules, Rule, i);
        g_assert_cmpint(rule->defect_class == DEFECT_MINOR, ==, !!strstr(rule->origin, "§12"));
    }
}

static void test_separation(void)
{
    g_autoptr(Part) part = load(PTEC);
    Defect spot = round_at("clear_spot", 0.15, 10.2, 8.2);
    EXPECT(part, "separation", spot, round_at("bubble", 0.5, 40.2 - JUST, 8.2));
    EXPECT(part, "separation", spot, round_at("bubble", 0.5, 40.2, 8.2));
    EXPECT(part, "", spot, round_at("bubble", 0.5, 40.2 + JUST, 8.2));
    EXPECT(part, "separation", spot, round_at("unclear_spot", 0.3, 28.2, 32.2)); /* 18, 24, 30 */
    EXPECT(part, "", spot, round_at("unclear_spot", 0.3, 28.2, 32.2 + JUST));
    EXPECT(part, "separation", spot, spot);
    EXPECT(part, "", spot, round_at("bubble", 0.3, 11, 8), round_at("scratch", 0.1, 12, 8));

    Defect nowhere = round_at("bubble", 0.5, NAN, NAN);
    EXPECT(part, "", nowhere);
    EXPECT(part, "", spot, round_at("bubble", 0.3, NAN, NAN));
    EXPECT(part, "separation?", spot, nowhere);
    EXPECT(part, "separation", spot, nowhere, spot);
    EXPECT(part, "large_bubbles separation?", spot, round_at("bubble", 2, NAN, NAN));
}

/* The active area begins (72 - 66.52) / 2 = 2.74 mm from the left. */
static void test_border(void)
{
    g_autoptr(Part) part = load(PTEC);
    Defect touching = round_at("clear_spot", 0.4, 2.54, 20);
    Defect outside = round_at("clear_spot", 0.4, 2.54 - JUST, 20);
    g_free(broken(part, &touching, 1));
    g_free(broken(part, &outside, 1));
    g_assert_cmpstr(touching.rule, ==, "large_clear_spots (PG12864A-O §12 item 1A)");
    g_assert_true(g_str_has_prefix(outside.rule, "large_clear_spots (house"));
}

static void test_section_3_2(void)
{
    check_edges(POWERTIP, (Edge[]){{"missing_dot", 0.24, DISREGARD, 0},
                                   {"particle", 0.4, DISREGARD, 0},
                                   {"scratch", 0.4, DISREGARD, 0},
                                   {"clear_spot", 0.4, DISREGARD, 0},
                                   {"unclear_spot", 0.4, DISREGARD, 0},
                                   {"bubble", 0.4, DISREGARD, 4},
                                   {"bubble", 1.0, 4, 1},
                                   {"stripped_mask", 0.3, DISREGARD, 3},
                                   {"stripped_mask", 1.0, 3, 0},
                                   {"solder_ball", 0.2, DISREGARD, 2},
                                   {"solder_ball", 0.4, 2, 0},
                                   {"moulding_pinhole", 0.2, DISREGARD, 0},
                                   {"stripped_plating", 1.0, DISREGARD, 0},
                                   {"frame_scratch", 0.06, DISREGARD, 0},
                                   {0}});

    g_autoptr(Part) part = load(POWERTIP);
    EXPECT(part, "", sized("particle", 0.7, 0.1), sized("missing_dot", 0.28, 0.2));
    EXPECT(part, "", sized("scratch", 3 - JUST, 0.03), sized("scratch", 3, 0.03));
    EXPECT(part, "linear_dirt", sized("scratch", 3 + JUST, 0.03));
    EXPECT(part, "linear_dirt", sized("scratch", 0.03, 3 + JUST));
    EXPECT(part, "", sized("scratch", 9, 0.01 - JUST), sized("scratch", 9, 0.01));
    EXPECT(part, "linear_dirt", sized("scratch", 9, 0.01 + JUST));
    EXPECT(part, "linear_dirt", sized("scratch", 9, 0.05));
    EXPECT(part, "", sized("scratch", 2, 0.05 - JUST), sized("scratch", 2, 0.05));
    EXPECT(part, "round_dirt", sized("scratch", 2, 0.05 + JUST));
    EXPECT(part, "", sized("frame_scratch", 20, 0.06), sized("frame_scratch", NAN, 0.06));
    EXPECT(part, "shadow round_dirt", sized("particle", 1, 1), sized("shadow", NAN, NAN));

    g_autoptr(GString) major = g_string_new(NULL);
    for (guint i = 0; i < part->cosmetics.rules->len; i++) {
        const Rule *rule = &g_array_index(part->cosmetics.rules, Rule, i);
        if (rule->defect_class == DEFECT_MAJOR && strstr(rule->origin, "§3.2"))
            g_string_append_printf(major, "%s ", rule->name);
    }
    g_assert_cmpstr(major->str, ==,
                    "missing_dot wrong_part_number wrong_quantity missing_pattern missing_row "
                    "missing_column no_function wrong_data wrong_material glass_reversed "
                    "bezel_reversed shadow board_burned wrong_board moulding_deformed "
                    "backlight_colour backlight_faulty led_faulty ");
}

static void check_house(const char *name, double half_dot)
{
    g_autoptr(Part) part = load(name);
    for (guint i = 0; i < part->cosmetics.rules->len; i++)
        g_assert_cmpstr(g_array_index(part->cosmetics.rules, Rule, i).origin, ==, "house");
    EXPECT(part, "", sized("missing_dot", half_dot, half_dot));
    EXPECT(part, "faulty_dot", sized("missing_dot", half_dot + JUST, half_dot));
    EXPECT(part, "large_clear_spots", sized("clear_spot", 0.3 + JUST, 0.3));
}

static void test_house(void)
{
    check_house(SMALL, 0.39 / 2);
    check_house(COG, (0.252 + 0.33) / 4);
}

static DefectClass class_of_dots(const char *name, const WrongDots *found, Defect *first)
{
    g_autoptr(Part) part = load(name);
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    wrong_dots_list(found, defects);
    DefectClass worst =
        whole_dots_classify(part, found, &g_array_index(defects, Defect, 0), defects->len);
    for (guint i = 0; i < defects->len; i++)
        g_assert_nonnull(g_array_index(defects, Defect, i).rule);
    *first = g_array_index(defects, Defect, 0);
    return worst;
}

static void test_whole_dots(void)
{
    WrongDots found = {dots_blank(DOTS_DEFAULT_SIZE), dots_blank(DOTS_DEFAULT_SIZE)};
    Defect dot;
    dots_set(&found.missing, 0, 63, true);
    g_assert_cmpint(class_of_dots(POWERTIP, &found, &dot), ==, DEFECT_MAJOR);
    g_assert_cmpint(class_of_dots(COG, &found, &dot), ==, DEFECT_MAJOR);
    g_assert_cmpint(class_of_dots(SMALL, &found, &dot), ==, DEFECT_MAJOR);
    g_assert_cmpint(class_of_dots(BLUE, &found, &dot), ==, DEFECT_MINOR);
    g_assert_cmpfloat_with_epsilon(dot.x_mm, 2.74 + 0.24, 1e-9);
    g_assert_cmpfloat_with_epsilon(dot.y_mm, 40 - 3.38 - 0.24, 1e-9);

    dots_set(&found.stuck, 2, 63, true);
    g_assert_cmpint(class_of_dots(PTEC, &found, &dot), ==, DEFECT_MINOR);
    dots_set(&found.stuck, 3, 62, true);
    g_assert_cmpint(class_of_dots(PTEC, &found, &dot), ==, DEFECT_MAJOR);
}

static void test_refusals(void)
{
    g_autoptr(Part) part = load(PTEC);
    Defect unfit[] = {
        sized("smudge", 0.01, 0.01),
        sized("solder_ball", 0.01, 0.01),
        sized("bubble", NAN, 0.01),
        sized("bubble", 0.01, NAN),
        sized("bubble", 0, 0),
        sized("bubble", 2, -2),
        sized("bubble", INFINITY, 0.1),
        round_at("bubble", 0.1, 5, NAN),
        round_at("bubble", 0.1, -JUST, 5),
        round_at("bubble", 0.1, 72 + JUST, 5),
        round_at("bubble", 0.1, 5, 40.001),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(unfit); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(cosmetic_judge(part, &unfit[i], 1, &error));
        g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    }
}

/* The simulator reads no part file, so this checks that the rules agree with it on which blemishes
 * are bad. */
static void check_tray(const char *name)
{
    g_autoptr(Part) part = load(name);
    SimTray tray = {.seeded = true, .seed = 1, .defect_percent = 50};
    g_assert_true(sim_part_find(name, &tray.part, NULL));
    int harmless = 0, minor = 0;
    for (int n = 0; n < 400; n++) {
        g_autofree char *serial = g_strdup_printf("SN%d", n);
        g_autofree char *planted = NULL;
        SimSpecimen module;
        g_assert_true(sim_tray_take(&tray, serial, &module, &planted, NULL));
        Defect defects[SIM_MOST_BLEMISHES];
        for (int i = 0; i < module.blemish_count; i++) {
            const SimBlemish *it = &module.blemishes[i];
            defects[i] = defect_blemish(it->kind, it->mm[0], it->mm[1], it->mm[2], it->mm[3]);
        }
        g_autoptr(CosmeticVerdict) verdict =
            cosmetic_judge(part, defects, (guint)module.blemish_count, NULL);
        bool bad = planted && g_str_has_prefix(planted, "blemish");
        g_assert_nonnull(verdict);
        g_assert_cmpint(verdict->outcome, ==, bad ? OUTCOME_FAIL : OUTCOME_PASS);
        minor += verdict->defect_class == DEFECT_MINOR;
        harmless += !bad && module.blemish_count > 0;
    }
    g_assert_cmpint(minor, >, 10);
    g_assert_cmpint(harmless, >, 40);
}

static void test_tray(void)
{
    for (const char *const *name = (const char *[]){PTEC, BLUE, POWERTIP, SMALL, COG, NULL}; *name;
         name++)
        check_tray(*name);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *shipped = source_path("procedures");
    folders[0] = shipped;
    g_test_add_data_func("/cosmetic/section-12/" PTEC, PTEC, test_section_12);
    g_test_add_data_func("/cosmetic/section-12/" BLUE, BLUE, test_section_12);
    g_test_add_func("/cosmetic/separation", test_separation);
    g_test_add_func("/cosmetic/border", test_border);
    g_test_add_func("/cosmetic/section-3.2", test_section_3_2);
    g_test_add_func("/cosmetic/house", test_house);
    g_test_add_func("/cosmetic/whole-dots", test_whole_dots);
    g_test_add_func("/cosmetic/refusals", test_refusals);
    g_test_add_func("/cosmetic/tray", test_tray);
    return g_test_run();
}
