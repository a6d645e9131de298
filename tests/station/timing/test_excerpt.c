/* The excerpt around a worst interval: what it keeps, how it is stored, and its drawing. */
#include "station/timing/excerpt.h"
#include "tests/station/timing/wave.h"
#include "ui/report/waveform.h"

static Excerpt cut(const char *name)
{
    judge_window(0, 4000, ALL);
    g_autoptr(EdgeSource) source = edge_source_from_capture(&window);
    Excerpt excerpt;
    g_assert_true(excerpt_cut(&excerpt, part.setup.display.bus, found(name), source, NULL));
    return excerpt;
}

static void draw_read(int delay, int strobe)
{
    start(BUS_6800);
    pulse(CS1 | RW | RS, 1000, 3000);
    pulse(E, 2000, 2000 + strobe);
    pulse(0x0F, 2000 + delay, 2500);
}

static void assert_same(const Excerpt *a, const Excerpt *b)
{
    g_autofree char *one = waveform_caption(a), *other = waveform_caption(b);
    g_assert_cmpstr(one, ==, other);
    g_assert_true(a->at == b->at && a->bus == b->bus && a->signals == b->signals &&
                  a->blurred == b->blurred && a->end == b->end && a->count == b->count);
    for (int i = 0; i < a->count; i++)
        g_assert_true(a->edges[i].time == b->edges[i].time &&
                      a->edges[i].state == b->edges[i].state);
}

/* However busy the other lines are, the excerpt agrees with the samples. */
static void test_it_is_true_and_small(void)
{
    for (int round = 0; round < 200; round++) {
        int length = g_test_rand_int_range(1, 400);
        draw_read(0, length);
        for (int i = 0; i < round; i++)
            pulse(1U << i % 3, g_test_rand_int_range(1700, 2700), LENGTH);
        Excerpt excerpt = cut("e_high"), stored;
        g_assert_cmpint(excerpt.length, ==, length);
        g_assert_cmpfloat(excerpt.at, ==, 20e-6);
        g_assert_cmpuint(excerpt.blurred & ~7U, ==, 0);
        g_assert_true(excerpt.edges[0].time < 0 && excerpt.end > length);
        for (int i = 0, time = (int)excerpt.edges[0].time; time < excerpt.end; time++) {
            i += i + 1 < excerpt.count && excerpt.edges[i + 1].time == time;
            unsigned free = time >= 0 && time < length ? excerpt.blurred : 0;
            g_assert_cmphex(excerpt.edges[i].state | free, ==, levels[2000 + time] | free);
        }
        g_autoptr(GBytes) packed = excerpt_pack(&excerpt);
        g_assert_cmpuint(g_bytes_get_size(packed), <=, 420);
        g_assert_true(excerpt_unpack(&stored, packed));
        assert_same(&stored, &excerpt);
    }
}

static void test_which_parameter_is_the_worst(void)
{
    draw_read(10, 32); /* half of the one limit is left, and a fifteenth of the other */
    judge();
    g_assert_true(timing_report_worst(report, false) == found("e_high"));
    g_assert_true(timing_report_worst(report, true) == found("read_delay"));
    draw_read(10, 20);
    judge();
    g_assert_true(timing_report_worst(report, true) == found("e_high"));
    start(BUS_6800);
    judge();
    g_assert_null(timing_report_worst(report, true));
}

static int count_pixels(const Excerpt *excerpt, const Palette *palette, Tone tone)
{
    const int width = 2 * WAVEFORM_WIDTH, height = 2 * WAVEFORM_HEIGHT;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    waveform_draw(cr, palette, excerpt, width, height);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_flush(surface);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(surface);
    int count = 0;
    for (int i = 0; i < width * height; i++)
        count += (pixels[i] & 0xFFFFFF) == palette->rgb[tone];
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return count;
}

static void test_the_drawing_shows_the_outcome(void)
{
    draw_read(25, 90);
    Excerpt slow = cut("read_delay");
    g_autofree char *caption = waveform_caption(&slow);
    g_assert_cmpstr(caption, ==, "Read delay is 250 ns ± 10 ns; the limit is ≤ 200 ns: fail");
    draw_read(10, 90);
    Excerpt good = cut("read_delay");
    g_assert_cmpint(count_pixels(&slow, &PALETTE_LIGHT, TONE_BAD), >, 0);
    g_assert_cmpint(count_pixels(&good, &PALETTE_DARK, TONE_GOOD), >, 0);
    g_assert_cmpint(count_pixels(&good, &PALETTE_DARK, TONE_BAD), ==, 0);
}

/* A stored excerpt with any one byte damaged is refused, or else can still be drawn. */
static void test_damage(void)
{
    draw_read(25, 90);
    Excerpt excerpt = cut("read_delay");
    gsize size = 0;
    g_autofree uint8_t *bytes = g_bytes_unref_to_data(excerpt_pack(&excerpt), &size);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A1, 3, 1);
    cairo_t *cr = cairo_create(surface);
    for (gsize i = 0; i < size; i++) {
        g_autoptr(GBytes) shorter = g_bytes_new(bytes, i / 2);
        g_assert_false(excerpt_unpack(&excerpt, shorter));
        uint8_t damage = (uint8_t)g_test_rand_int_range(1, 256);
        bytes[i] ^= damage;
        g_autoptr(GBytes) damaged = g_bytes_new(bytes, size);
        bytes[i] ^= damage;
        if (excerpt_unpack(&excerpt, damaged))
            waveform_draw(cr, &PALETTE_LIGHT, &excerpt, 3, 1);
    }
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    set_limits();
    g_test_add_func("/excerpt/true-and-small", test_it_is_true_and_small);
    g_test_add_func("/excerpt/worst", test_which_parameter_is_the_worst);
    g_test_add_func("/excerpt/drawing", test_the_drawing_shows_the_outcome);
    g_test_add_func("/excerpt/damage", test_damage);
    return g_test_run();
}
