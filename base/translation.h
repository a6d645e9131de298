/* The language of the text that a thread shows to people. Records, JSON and logs are always in
 * English.
 *
 * The window and the documents mark their own text with gettext's _(). The station and the fixtures
 * never do: their messages are made and stored in English, and translation_of() finds the format
 * that each was made from when it is shown. docs/reference/translation.md has the rest. */
#pragma once

#include "base/error.h"

#include <glib/gi18n.h>

#define TRANSLATION_DOMAIN "lcdqa"

typedef struct {
    const char *code; /* "zh_CN" */
    const char *name; /* in the language itself */
} UserLanguage;

/* English comes first, and a NULL code ends the list. */
extern const UserLanguage USER_LANGUAGES[];

/* Loads the catalogues. The functions below do so too, but this sets an environment variable for a
 * moment, so a program with threads calls it before it starts them. */
void translation_init(void);

/* ERROR_INPUT, with the codes that there are, unless `code` is one of them. */
bool translation_check(const char *code, GError **error);

/* Makes _(), ngettext() and translation_of() answer in that language on this thread, and returns
 * the code that was in use. NULL or an unknown code changes nothing. A thread starts in English. */
const char *translation_use(const char *code);
const char *translation_current(void);

/* The language that the user's environment asks for, or else "en". */
const char *translation_preferred(void);

/* An English message of the station's, in this thread's language. What no catalogue entry covers
 * stays in English. The caller frees the result, which is NULL if `message` is. */
char *translation_of(const char *message);

/* The same for a text that may be the station's, a user's or a datasheet's, such as a note or a
 * condition. Each line stays as it was typed, unless all of it is in the catalogue. */
char *translation_if_known(const char *text);

/* The English text that is shown as exactly `text` in the language `code`, or NULL. */
const char *translation_source(const char *code, const char *text);
