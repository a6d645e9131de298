/* Writes one line of JSON. Unlike json-glib's generator it prints 4.3 as 4.3, and NaN as null. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Each call appends a value to `out`: as the member `key` of the open object, or, with a NULL
 * key, as an element of the open array or as the whole document. Commas are added automatically. */
void json_open(GString *out, const char *key);
void json_close(GString *out);
void json_open_list(GString *out, const char *key);
void json_close_list(GString *out);

void json_text(GString *out, const char *key, const char *text); /* writes null for NULL */
void json_number(GString *out, const char *key, double value);   /* writes null if not finite */
void json_integer(GString *out, const char *key, int64_t value);
void json_bool(GString *out, const char *key, bool value);
void json_texts(GString *out, const char *key, char *const *texts); /* NULL-terminated */
void json_raw(GString *out, const char *key, const char *json);     /* writes null for NULL */
