/* Translates a finished English message, by finding the printf formats that it was made from. */
#pragma once

#include <glib.h>

typedef struct {
    const char *english, *translated;
} Phrase;

typedef struct Phrasebook Phrasebook;

/* Borrows the strings of `phrases`, which must outlive it. */
Phrasebook *phrasebook_new(const Phrase *phrases, size_t count);
void phrasebook_free(Phrasebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Phrasebook, phrasebook_free)

/* Messages are often joined by line ends, ": ", ". ", "; " or ", ", and each piece is translated by
 * itself. docs/reference/translation.md says which arguments are translated in turn, and when a
 * short format may match. The caller frees the result. */
char *phrasebook_translate(const Phrasebook *book, const char *message);

/* The same for text that a user may have written: a line changes only if all of it is known. */
char *phrasebook_translate_if_known(const Phrasebook *book, const char *text);

/* The English of an exact translation, or NULL. */
const char *phrasebook_source(const Phrasebook *book, const char *translated);
