/* Reads and changes single settings in the text of an INI file, and keeps every other line and
 * every comment. It checks no name or value; base/ini.h does. Letter case of names is ignored. */
#pragma once

#include "base/error.h"

/* Where the line's comment starts, or else the end of the line. A comment starts with "#" or ";",
 * at the start of a line or with a space on each side. */
char *ini_comment_start(char *line);

/* Takes away, in place, the spaces or the pair of quotes around the whole of a value. */
char *ini_bare_value(char *value);

bool ini_text_has(const char *text, const char *section);

/* NULL if there is no such setting. The caller frees the result. */
char *ini_text_get(const char *text, const char *section, const char *key);

/* Adds the section if it is missing. A `value` that is NULL or empty removes the setting. It is
 * ERROR_INPUT, and nothing changes, if the value would not be read back as it is. */
bool ini_text_set(GString *text, const char *section, const char *key, const char *value,
                  GError **error);

/* Removes a section's heading and settings. Its comments stay. */
void ini_text_remove(GString *text, const char *section);
