/* The project's only error domain. The code says whose fault the error is, and that decides the
 * verdict and the exit status. The message gives the cause, and the remedy if there is one. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define LCDQA_ERROR lcdqa_error_quark()
GQuark lcdqa_error_quark(void);

typedef enum {
    ERROR_INPUT,   /* a file or argument is wrong; the message starts "FILE:LINE: " if it can */
    ERROR_BENCH,   /* an instrument, the fixture or the set-up */
    ERROR_MODULE,  /* the bench works and the module under test does not answer as it must */
    ERROR_RATING,  /* refused because it would exceed an absolute maximum rating */
    ERROR_STORAGE, /* a record or file could not be written or read */
    ERROR_ABORTED, /* stopped by the operator */
} ErrorCode;

/* Sets `error` and returns false, for `return fail(...)`. */
bool fail(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Like fail(), for an ERROR_INPUT that starts with "FILE:LINE: ". A `line` of 0 is left out. */
bool fail_at(GError **error, const char *file, int line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Like fail(), for the ERROR_ABORTED of a run that was cancelled. */
bool fail_stopped(GError **error);

static inline bool error_is(const GError *error, ErrorCode code)
{
    return g_error_matches(error, LCDQA_ERROR, (int)code);
}
