#include "tests/support/captures.h"

#include "tests/support/files.h"

#include <inttypes.h>
#include <string.h>

WholeCapture *whole_capture_read(const char *path, CaptureOptions options, GError **error)
{
    static Edge chunk[EDGE_CHUNK];
    g_autoptr(WholeCapture) whole = g_new(WholeCapture, 1);
    whole->source = capture_file_open(path, &options, error);
    whole->edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    int count = -1;
    while (whole->source && (count = whole->source->read(whole->source, chunk, error)) > 0)
        g_array_append_vals(whole->edges, chunk, (guint)count);
    return count < 0 ? NULL : g_steal_pointer(&whole);
}

void whole_capture_free(WholeCapture *whole)
{
    g_clear_pointer(&whole->source, edge_source_free);
    g_array_unref(whole->edges);
    g_free(whole);
}

static void assert_has(const char *message, const char *part, const char *text)
{
    if (part ? !message || !strstr(message, part) : message != NULL)
        g_error("expected \"%s\", got \"%s\", for:\n%.1000s", part ? part : "",
                message ? message : "", text);
}

void assert_capture(const char *text, CaptureOptions options, double rate, const char *edges,
                    const char *caution)
{
    g_autofree char *path = scratch_file("capture", text);
    g_autoptr(GError) error = NULL;
    g_autoptr(WholeCapture) whole = whole_capture_read(path, options, &error);
    if (!whole)
        g_error("%s, for:\n%.1000s", error->message, text);
    g_autoptr(GString) found = g_string_new(NULL);
    for (guint i = 0; i < whole->edges->len; i++) {
        Edge edge = g_array_index(whole->edges, Edge, i);
        g_string_append_printf(found, "%s%" PRId64 ":%X", i ? " " : "", edge.time, edge.state);
    }
    g_assert_cmpfloat(whole->source->rate, ==, rate);
    g_assert_cmpstr(found->str, ==, edges);
    assert_has(whole->source->caution, caution, text);
}

void assert_capture_refused(const char *text, CaptureOptions options, const char *cause)
{
    g_autofree char *path = scratch_file("capture", text);
    g_autoptr(GError) error = NULL;
    g_autoptr(WholeCapture) whole = whole_capture_read(path, options, &error);
    if (!error)
        g_error("not refused:\n%.1000s", text);
    assert_has(error->message, cause, text);
    g_assert_true(error_is(error, ERROR_INPUT) && g_str_has_prefix(error->message, path));
}
