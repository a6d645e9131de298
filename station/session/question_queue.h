/* Gives the operator to one nest at a time, in the order in which the nests asked. A nest keeps its
 * turn for a moment after each answer, so that another cannot break into a series of questions.
 * Any thread may call these functions. */
#pragma once

#include "base/error.h"

#include <gio/gio.h>

typedef struct QuestionQueue QuestionQueue;

QuestionQueue *question_queue_new(void);
void question_queue_free(QuestionQueue *queue);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QuestionQueue, question_queue_free)

/* Before a question: waits until it is this nest's turn. Fails as Operator.ask does when it is
 * cancelled or the `deadline` passes, which is in monotonic time, or 0. */
bool question_queue_wait(QuestionQueue *queue, int nest, int64_t deadline,
                         GCancellable *cancellable, GError **error);

/* After the answer: the turn ends unless the nest soon asks again. */
void question_queue_answered(QuestionQueue *queue, int nest);

/* The nest has nothing more to ask, so its turn ends at once. */
void question_queue_leave(QuestionQueue *queue, int nest);

/* The nest whose turn it is, or 0. */
int question_queue_first(QuestionQueue *queue);

/* Whether the nest has a question that must wait for another nest's. */
bool question_queue_is_waiting(QuestionQueue *queue, int nest);
