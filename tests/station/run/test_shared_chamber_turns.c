/* Whose turn it is in a chamber that two nests share. */
#include "station/plugs/shared_chamber.h"
#include "tests/support/assert.h"

typedef struct {
    ChamberPlace *a, *b;
} Pair;

static const Part WIDE = {.storage = {-30, 80}}, NARROW = {.storage = {-10, 60}};
static const ChamberWish HOT = {.celsius = 50}, COLD = {.celsius = -5},
                         HOME = {25, .finished = true},
                         STOP = {25, .finished = true, .stopped = true};

#define assert_answer(place, wish, answer) \
    g_assert_cmpint(chamber_place_wish(place, wish, NULL), ==, answer)

static void set_up(Pair *it, G_GNUC_UNUSED const void *data)
{
    it->a = chamber_place_new(NULL);
    it->b = chamber_place_new(it->a);
    chamber_place_expect(it->a, true);
    chamber_place_expect(it->b, true);
    chamber_place_enter(it->a, &WIDE);
}

static void tear_down(Pair *it, G_GNUC_UNUSED const void *data)
{
    chamber_place_free(it->a);
    chamber_place_free(it->b);
}

static void heat_both(Pair *it)
{
    assert_answer(it->a, HOT, WISH_PENDING); /* b is still being loaded */
    chamber_place_enter(it->b, &NARROW);
    assert_answer(it->a, HOT, WISH_PENDING);
    assert_answer(it->b, HOT, WISH_GRANTED);
    assert_answer(it->a, HOT, WISH_GRANTED);
}

static void test_failed_module_waits(Pair *it, G_GNUC_UNUSED const void *data)
{
    heat_both(it);
    g_assert_true(chamber_place_is_in_pass(it->b));
    assert_answer(it->b, HOME, WISH_PENDING);
    assert_answer(it->a, COLD, WISH_GRANTED);
    assert_answer(it->b, HOME, WISH_PENDING);
    assert_answer(it->a, HOME, WISH_GRANTED);
    assert_answer(it->b, HOME, WISH_GRANTED);
}

static void test_narrowest_range(Pair *it, G_GNUC_UNUSED const void *data)
{
    heat_both(it);
    assert_answer(it->b, STOP, WISH_DROPPED); /* its module is still inside */
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(chamber_place_wish(it->a, (ChamberWish){.celsius = 70}, &error), ==,
                    WISH_REFUSED);
    assert_error_says(error, "allow -10 °C to 60 °C");

    g_autoptr(GCancellable) stop = g_cancellable_new();
    g_cancellable_cancel(stop);
    g_assert_false(chamber_place_await_loading(it->b, stop, NULL));
    assert_answer(it->a, STOP, WISH_GRANTED); /* the last one brings the chamber back */
    chamber_place_leave(it->a);
    g_assert_true(chamber_place_await_loading(it->b, stop, NULL));
}

static void test_powered_module(Pair *it, G_GNUC_UNUSED const void *data)
{
    heat_both(it);
    ChamberWish warm = {40, .powered = true}, cool = {10, .powered = true};
    assert_answer(it->a, COLD, WISH_PENDING);
    assert_answer(it->b, warm, WISH_GRANTED);
    assert_answer(it->a, cool, WISH_PENDING);
    assert_answer(it->b, warm, WISH_REFUSED);
}

static void test_retired_nest(Pair *it, G_GNUC_UNUSED const void *data)
{
    chamber_place_expect(it->b, false);
    assert_answer(it->a, (ChamberWish){.celsius = 70}, WISH_GRANTED);
}

/* The operator says that the other nest is empty, and it cannot be loaded until the pass is over.
 */
static void test_empty_nest(Pair *it, G_GNUC_UNUSED const void *data)
{
    chamber_place_start_pass(it->b); /* too early to mean anything */
    assert_answer(it->a, HOT, WISH_PENDING);
    g_assert_true(chamber_place_awaits_modules(it->b));
    chamber_place_start_pass(it->b);
    assert_answer(it->a, HOT, WISH_GRANTED);
    g_assert_false(chamber_place_reserve(it->b, NULL));
    chamber_place_leave(it->a);

    g_assert_true(chamber_place_reserve(it->b, NULL));
    chamber_place_enter(it->a, &WIDE);
    assert_answer(it->a, HOT, WISH_PENDING);
    chamber_place_start_pass(it->a);
    assert_answer(it->a, HOT, WISH_PENDING); /* a module is on its way into b */
}

/* A module that has had its verdict may still be in its nest. */
static void test_module_left_inside(Pair *it, G_GNUC_UNUSED const void *data)
{
    ChamberWish too_hot = {.celsius = 70};
    chamber_place_enter(it->b, &NARROW);
    chamber_place_leave(it->b);
    assert_answer(it->a, too_hot, WISH_PENDING); /* a wider module may take its place */
    chamber_place_expect(it->b, false);
    assert_answer(it->a, too_hot, WISH_REFUSED);
    chamber_place_expect(it->b, true);
    assert_answer(it->a, too_hot, WISH_PENDING);
    chamber_place_start_pass(it->a);
    assert_answer(it->a, too_hot, WISH_GRANTED);
}

static void test_coldest_first(Pair *it, G_GNUC_UNUSED const void *data)
{
    chamber_place_enter(it->b, &NARROW);
    assert_answer(it->a, HOT, WISH_PENDING);
    assert_answer(it->b, COLD, WISH_GRANTED);
    assert_answer(it->b, HOT, WISH_GRANTED);
    assert_answer(it->a, HOT, WISH_GRANTED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/shared/failed-waits", Pair, NULL, set_up, test_failed_module_waits, tear_down);
    g_test_add("/shared/narrowest-range", Pair, NULL, set_up, test_narrowest_range, tear_down);
    g_test_add("/shared/powered-module", Pair, NULL, set_up, test_powered_module, tear_down);
    g_test_add("/shared/retired-nest", Pair, NULL, set_up, test_retired_nest, tear_down);
    g_test_add("/shared/empty-nest", Pair, NULL, set_up, test_empty_nest, tear_down);
    g_test_add("/shared/left-inside", Pair, NULL, set_up, test_module_left_inside, tear_down);
    g_test_add("/shared/coldest-first", Pair, NULL, set_up, test_coldest_first, tear_down);
    return g_test_run();
}
