/* Reads the typed answer to a question for a number, a choice or a text. The terminal, the window
 * and a handler all go through here, so they take the same answers. */
#pragma once

#include "station/run/operator/operator.h"

static inline bool entry_is_asked(QuestionKind kind)
{
    return kind == ASK_NUMBER || kind == ASK_CHOICE || kind == ASK_TEXT;
}

/* A choice is given by its words, or by its number from 1. The error (ERROR_INPUT) is a sentence
 * for the operator, who should be asked again. */
bool entry_read(const Question *question, const char *typed, Answer *answer, GError **error);
