#include "base/json.h"

#include "base/quantity.h"

#include <math.h>

static void append_string(GString *out, const char *text)
{
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    g_string_append_c(out, '"');
    for (const char *c = mended ? mended : text; *c; c++) {
        if (*c == '"' || *c == '\\')
            g_string_append_c(out, '\\');
        if ((unsigned char)*c < 0x20)
            g_string_append_printf(out, "\\u%04x", *c);
        else
            g_string_append_c(out, *c);
    }
    g_string_append_c(out, '"');
}

static void start_value(GString *out, const char *key)
{
    if (out->len > 0 && out->str[out->len - 1] != '{' && out->str[out->len - 1] != '[')
        g_string_append_c(out, ',');
    if (key) {
        append_string(out, key);
        g_string_append_c(out, ':');
    }
}

void json_raw(GString *out, const char *key, const char *json)
{
    start_value(out, key);
    g_string_append(out, json ? json : "null");
}

void json_open(GString *out, const char *key)
{
    json_raw(out, key, "{");
}

void json_close(GString *out)
{
    g_string_append_c(out, '}');
}

void json_open_list(GString *out, const char *key)
{
    json_raw(out, key, "[");
}

void json_close_list(GString *out)
{
    g_string_append_c(out, ']');
}

void json_text(GString *out, const char *key, const char *text)
{
    json_raw(out, key, text ? "" : NULL);
    if (text)
        append_string(out, text);
}

void json_number(GString *out, const char *key, double value)
{
    json_raw(out, key, isfinite(value) ? number_text(value).text : NULL);
}

void json_integer(GString *out, const char *key, int64_t value)
{
    start_value(out, key);
    g_string_append_printf(out, "%" G_GINT64_FORMAT, value);
}

void json_bool(GString *out, const char *key, bool value)
{
    json_raw(out, key, value ? "true" : "false");
}

void json_texts(GString *out, const char *key, char *const *texts)
{
    json_open_list(out, key);
    for (; *texts; texts++)
        json_text(out, NULL, *texts);
    json_close_list(out);
}
