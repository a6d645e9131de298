/* The readings that answer a check of the delivery which has bounds: one from each of a few
 * modules, typed by the operator or by a caliper. The terminal and the window both gather them with
 * this. */
#pragma once

#include "station/lot/receipt_entry.h"

typedef struct Readings Readings;

/* NULL if the part has no such check, or it is only true or false. Borrows nothing. */
Readings *readings_new(const Part *part, const char *name, int lot_size);
void readings_free(Readings *readings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Readings, readings_free)

/* Whether a scan is a reading and no serial: a number with a decimal mark or this check's unit. */
bool readings_claim(const Readings *readings, const char *text);

/* Takes the next reading. ERROR_INPUT, with a sentence for the operator, for what is no reading of
 * such a module, as from a caliper that is set to inches. With `confirm`, a reading outside the
 * bounds counts only if the next is outside too, since it would reject the lot. */
bool readings_take(Readings *readings, const char *text, bool confirm, GError **error);

/* Takes readings that have spaces or semicolons between them. None needs confirming. */
bool readings_take_list(Readings *readings, const char *list, GError **error);

/* What the operator is to do next, for the caller to free. It gives no bound away. */
char *readings_prompt(const Readings *readings);

bool readings_are_begun(const Readings *readings);

/* Whether every module has been measured, or one has failed. */
bool readings_are_whole(const Readings *readings);

/* Answers the check, and notes the readings and their bounds with it. They must be whole. */
bool readings_answer(const Readings *readings, Db *db, const LotRecord *lot, const char *user,
                     GError **error);

/* The note for a plain yes to a check, as from a go and no-go gauge: NO_READINGS if it has bounds,
 * else NULL. */
const char *readings_note_for_yes(const Part *part, const char *name);
