/* Which of three nests a scan is for. */
#include "station/session/next_nest.h"

#define assert_goes_to(next, serial, nest) g_assert_cmpint(next_nest_for(next, serial), ==, nest)

static void set_up(NextNest *next, G_GNUC_UNUSED const void *data)
{
    for (int i = 1; i <= 3; i++)
        next_nest_set_free(next, i, true, false);
}

static void tear_down(NextNest *next, G_GNUC_UNUSED const void *data)
{
    next_nest_clear(next);
}

/* The operator may already be seating a module in the marked nest. */
static void test_mark_stays(NextNest *next, G_GNUC_UNUSED const void *data)
{
    assert_goes_to(next, "A", 1);
    next_nest_set_free(next, 1, false, false);
    next_nest_set_free(next, 1, true, false);
    assert_goes_to(next, "B", 2);
    next_nest_set_free(next, 2, false, false);
    assert_goes_to(next, "C", 3);
    next_nest_set_free(next, 3, false, false);
    next_nest_set_free(next, 1, false, false);
    g_assert_false(next_nest_any_is_free(next));
    next_nest_choose(next, 2);
    assert_goes_to(next, "D", 0);
}

static void test_seat_switch(NextNest *next, G_GNUC_UNUSED const void *data)
{
    next_nest_choose(next, 2);
    next_nest_set_seated(next, 3, true);
    assert_goes_to(next, "A", 3);
    next_nest_prefer(next, 1);
    assert_goes_to(next, "A", 3);
    next_nest_set_seated(next, 1, true);
    assert_goes_to(next, "A", 0);
    next_nest_choose(next, 3);
    next_nest_set_seated(next, 1, true);
    assert_goes_to(next, "A", 3);
    next_nest_set_free(next, 3, false, false);
    assert_goes_to(next, "B", 1);
}

static void test_scanned_again(NextNest *next, G_GNUC_UNUSED const void *data)
{
    next_nest_note_tested(next, 1, "SN1");
    next_nest_note_tested(next, 2, "SN2");
    assert_goes_to(next, "SN1", 1);
    assert_goes_to(next, " sn2", 0);
    next_nest_choose(next, 3);
    assert_goes_to(next, "SN2", 3);
}

static void test_broken_nest(NextNest *next, G_GNUC_UNUSED const void *data)
{
    next_nest_set_free(next, 2, true, true);
    next_nest_set_free(next, 1, false, false);
    assert_goes_to(next, "A", 3);
    next_nest_set_free(next, 3, false, false);
    assert_goes_to(next, "B", 0);
    next_nest_choose(next, 2);
    assert_goes_to(next, "B", 2);
}

static void test_two_lots(NextNest *next, G_GNUC_UNUSED const void *data)
{
    next->nests[2].work = g_quark_from_static_string("another lot");
    next_nest_set_free(next, 1, false, false);
    assert_goes_to(next, "A", 3);
    next_nest_set_free(next, 3, false, false);
    assert_goes_to(next, "B", 0);
    next_nest_set_seated(next, 2, true);
    assert_goes_to(next, "B", 2);
    next_nest_set_free(next, 2, false, false);
    next_nest_set_free(next, 1, true, false);
    assert_goes_to(next, "C", 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/next-nest/mark-stays", NextNest, NULL, set_up, test_mark_stays, tear_down);
    g_test_add("/next-nest/seat-switch", NextNest, NULL, set_up, test_seat_switch, tear_down);
    g_test_add("/next-nest/scanned-again", NextNest, NULL, set_up, test_scanned_again, tear_down);
    g_test_add("/next-nest/broken", NextNest, NULL, set_up, test_broken_nest, tear_down);
    g_test_add("/next-nest/two-lots", NextNest, NULL, set_up, test_two_lots, tear_down);
    return g_test_run();
}
