/* What every capture reader promises, whatever the file holds. */
#pragma once

#include "fixtures/capture/capture_file.h"
#include "tests/fuzz/fuzz.h"

static inline void check_edges(EdgeSource *source, GError **error)
{
    static Edge edges[EDGE_CHUNK];
    g_assert_true(source->rate > 0 && source->rate <= 1e12);
    Edge last = {INT64_MIN, UINT16_MAX};
    int count = 0;
    while ((count = source->read(source, edges, error)) > 0) {
        for (int i = 0; i < count; last = edges[i++]) {
            g_assert_cmpint(edges[i].time, >, last.time);
            g_assert_cmpint(ABS(edges[i].time), <, INT64_MAX / 2); /* so that lengths fit */
            g_assert_cmphex(edges[i].state, !=, last.state);
            g_assert_cmphex(edges[i].state & ~source->signals, ==, 0);
        }
    }
    g_assert_true((count < 0) == (*error != NULL));
}

/* The file must give valid edges, or an error that names it. */
static inline void check_capture(const void *data, size_t size)
{
    static const CaptureOptions CHOICES[] = {
        {.bus = BUS_6800},
        {.bus = BUS_SPI, .map = "SCL=E", .rate = 24e6},
    };
    const char *path = fuzz_file(data, size);
    for (size_t i = 0; i < G_N_ELEMENTS(CHOICES); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(EdgeSource) source = capture_file_open(path, &CHOICES[i], &error);
        g_assert_true(!source != !error);
        if (source)
            check_edges(source, &error);
        if (error) {
            g_assert_true(error_is(error, ERROR_INPUT) && g_str_has_prefix(error->message, path));
            g_assert_true(g_utf8_validate(error->message, -1, NULL));
        }
    }
}
