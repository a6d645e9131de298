/* Reading whole capture files in tests. */
#pragma once

#include "fixtures/capture/capture_file.h"

typedef struct {
    EdgeSource *source;
    GArray *edges; /* Edge */
} WholeCapture;

/* NULL if the file cannot be opened or read to its end. */
WholeCapture *whole_capture_read(const char *path, CaptureOptions options, GError **error);
void whole_capture_free(WholeCapture *whole);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WholeCapture, whole_capture_free)

/* The file `text` has this rate, and these edges written as "TIME:STATE ..." with STATE in
 * hexadecimal. `caution` is a part of the source's, or NULL for none. */
void assert_capture(const char *text, CaptureOptions options, double rate, const char *edges,
                    const char *caution);

/* The file `text`, which is called "capture", is refused with a message that has `cause` in it. */
void assert_capture_refused(const char *text, CaptureOptions options, const char *cause);
