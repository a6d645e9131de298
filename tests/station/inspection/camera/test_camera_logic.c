/* Settling, the search for a peak and response times, on curves whose answers are known. */
#include "station/inspection/camera/peak.h"
#include "station/inspection/camera/response.h"
#include "station/inspection/camera/settle.h"

#include <math.h>

#define NOISE 3.0

/* The fraction of a change of 100 grey levels that remains when a picture is first accepted. Each
 * picture reaches the station after `delay`, and `glitch` is the time of one corrupt picture. */
static double left_when_settled(double tau, double rate, double delay, double glitch)
{
    g_auto(Settling) settling = settling_begin(0, NOISE, 8, 0.075);
    for (int i = 1; i < 100 * rate; i++) {
        double time = i / rate, left = exp(-fmax(time - delay, 0) / tau);
        double moved = fabs(time - glitch) < 0.5 / rate ? 90 : 100 * (1 - left);
        if (settling_add(&settling, time, hypot(moved, NOISE)))
            return left;
    }
    return NAN;
}

static void test_settling(void)
{
    const double taus[] = {0.03, 0.1, 0.3, 2}, rates[] = {5, 30, 120}, delays[] = {0, 0.2, 0.9};
    for (size_t t = 0; t < G_N_ELEMENTS(taus); t++)
        for (size_t r = 0; r < G_N_ELEMENTS(rates); r++)
            for (size_t d = 0; d < G_N_ELEMENTS(delays); d++)
                g_assert_cmpfloat(left_when_settled(taus[t], rates[r], delays[d], -1), <, 0.05);
    g_assert_cmpfloat(left_when_settled(0.1, 30, 0.9, 0.2), <, 0.05);
}

static void test_stale_pictures_never_settle(void)
{
    g_auto(Settling) settling = settling_begin(0, NOISE, 8, 0.075);
    for (int i = 1; i < 300; i++) /* with the tail of the change before */
        g_assert_false(settling_add(&settling, i / 30.0, hypot(4 * -expm1(-i / 3.0), NOISE)));
}

static int search(int start, double best, int *steps)
{
    Peak peak = {.top = 80, .stride = 10};
    int position = start;
    do
        peak_add(&peak, position, 1 / (1 + pow((position - best) / 32, 2)));
    while (peak_next(&peak, &position));
    *steps = peak.count;
    return position;
}

static void test_peak(void)
{
    int steps = 0;
    for (int start = 0; start <= 80; start += 5) {
        for (int tenths = 10; tenths <= 790; tenths += 7) {
            int found = search(start, tenths / 10.0, &steps);
            g_assert_cmpfloat(fabs(found - tenths / 10.0), <=, 1);
            g_assert_true(found > 0 && found < 80);
            g_assert_cmpint(steps, <=, 12);
        }
        g_assert_cmpint(search(start, -3, &steps), ==, 0);
        g_assert_cmpint(search(start, 83, &steps), ==, 80);
    }
    search(40, 42, &steps);
    g_assert_cmpint(steps, ==, 3);
}

/* An exponential takes ln 9 time constants from 10 % to 90 %. One picture comes `late`. */
static Reading timed(double response, double rate, double phase, int held, double late)
{
    ResponsePoint points[400];
    guint count = (guint)(2 * rate);
    for (guint i = 0; i < count; i++) {
        double time = i / rate, arrival = (int)i >= held ? fmax(time, held / rate + late) : time;
        points[i] =
            (ResponsePoint){arrival, 50 + 150 * exp(-fmax(time - phase, 0) * log(9) / response)};
    }
    return response_time(points, count);
}

static void test_response(void)
{
    for (int i = 0; i < 20; i++) {
        Reading fine = timed(0.2, 60, 0.01 * i, 0, 0), coarse = timed(0.082, 5, 0.01 * i, 0, 0);
        g_assert_cmpfloat_with_epsilon(fine.value, 0.2, 0.005);
        g_assert_cmpfloat(fine.high - fine.low, <=, 2 / 60.0 + 0.003);
        g_assert_true(isnan(coarse.value) && coarse.low <= 0.082 && coarse.high >= 0.082);
        Reading stalled = timed(0.2, 30, 0.1, i + 1, 0.25);
        g_assert_true(stalled.low <= 0.2 && stalled.high >= 0.2);
    }
}

/* The pictures end with 4 % of the change still to come, and begin while the last one is ending. */
static void test_response_is_not_cut_short(void)
{
    const double response = 0.3, tau = response / log(9);
    for (int i = 0; i < 10; i++) {
        ResponsePoint points[20];
        guint count = 0;
        double phase = 0.12 + 0.004 * i;
        for (; count * 0.04 < phase + 3.3 * tau; count++) {
            double time = count * 0.04;
            points[count] = (ResponsePoint){time, (1 - 0.08 * exp(-fmin(time, phase) / tau)) *
                                                      exp(-fmax(time - phase, 0) / tau)};
        }
        Reading time = response_time(points, count);
        g_assert_cmpfloat_with_epsilon(time.value, response, 0.012);
        g_assert_true(time.low <= response && time.high >= response);
    }
}

static void test_repeating_resolves(void)
{
    const double phases[] = {0, 0.5, 0.25, 0.75};
    for (int start = 0; start < 10; start++) {
        Reading all = {0};
        for (int i = 0; i < 4; i++) {
            Reading one = timed(0.3, 25, 0.1 + 0.004 * start + phases[i] / 25, 0, 0);
            all = i > 0 ? response_combine(all, i, one) : one;
        }
        g_assert_true(all.low > 0.25 && all.low <= 0.3 && all.high >= 0.3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/camera/settling", test_settling);
    g_test_add_func("/camera/stale", test_stale_pictures_never_settle);
    g_test_add_func("/camera/peak", test_peak);
    g_test_add_func("/camera/response", test_response);
    g_test_add_func("/camera/tail", test_response_is_not_cut_short);
    g_test_add_func("/camera/repeating", test_repeating_resolves);
    return g_test_run();
}
