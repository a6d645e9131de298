/* Plays a series of patterns by itself, so that one key at the end answers for all of them. It
 * plays only while somebody is known to be watching. It knows no widget and no clock. */
#pragma once

#include "station/run/operator/operator.h"

typedef struct {
    int number, count;  /* of the pattern that is shown; `count` is 0 outside a series */
    int first_unproven; /* the first that went by since the operator last answered, or 0 */
    bool playing;
    int64_t answered_at; /* by the operator or by the show, in monotonic time */
} SlideShow;

void slide_show_next(SlideShow *show, const Question *question, int64_t now);

/* The operator has answered. The show goes on only after a plain yes. */
void slide_show_answered(SlideShow *show, bool play, int64_t now);

/* Whether the pattern will go by without a key. The last one never does. */
bool slide_show_is_playing(const SlideShow *show);

/* When slide_show_advance() is due if nothing has happened `since`; 0 for never. */
int64_t slide_show_due(const SlideShow *show, int64_t since);

/* Gives the show's own answer: on to the next pattern, or, if the operator has gone away, back to
 * the first one that they may not have seen. */
void slide_show_advance(SlideShow *show, Answer *answer, int64_t now);
