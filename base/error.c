#include "base/error.h"

G_DEFINE_QUARK(lcdqa, lcdqa_error)

bool fail(GError **error, ErrorCode code, const char *format, ...)
{
    if (error) {
        va_list args;
        va_start(args, format);
        g_autofree char *message = g_strdup_vprintf(format, args);
        va_end(args);
        /* The message may quote invalid bytes, or a text that was cut inside a character. */
        g_autofree char *valid = g_utf8_make_valid(message, -1);
        g_set_error_literal(error, LCDQA_ERROR, (int)code, valid);
    }
    return false;
}

bool fail_at(GError **error, const char *file, int line, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *cause = g_strdup_vprintf(format, args);
    va_end(args);
    if (line > 0)
        return fail(error, ERROR_INPUT, "%s:%d: %s", file, line, cause);
    return fail(error, ERROR_INPUT, "%s: %s", file, cause);
}

bool fail_stopped(GError **error)
{
    return fail(error, ERROR_ABORTED, "stopped by the operator");
}
