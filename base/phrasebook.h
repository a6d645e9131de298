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
 * itself. So is whatever stood for a %s, unless it looks like a name, such as a serial. The caller
 * frees the result. G_MESSAGES_DEBUG=lcdqa-untranslated prints the pieces that stay in English. */
char *phrasebook_translate(const Phrasebook *book, const char *message);

/* The English of an exact translation, or NULL. */
const char *phrasebook_source(const Phrasebook *book, const char *translated);
