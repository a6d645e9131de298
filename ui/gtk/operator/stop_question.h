/* Stops tests. Before a long one is stopped it asks, and warns if a module is hot or cold. */
#pragma once

#include "ui/gtk/operator/attempt.h"

/* It starts as zeros. */
typedef struct {
    GtkWindow *dialog; /* weak */
    GPtrArray *stops;  /* the GCancellable of each test that the dialog is about */
} StopQuestion;

/* Stops the short tests at once, and returns true if there are no others. If there are, the
 * operator is asked, and if they agree while `closing`, the window of `widget` is closed. */
bool stop_question_ask(StopQuestion *question, GtkWidget *widget, const Attempt *const *attempts,
                       int count, bool closing);

/* Asks about a test that is no nest's, such as a tray's exposure. `body` says what is lost. */
void stop_question_show(StopQuestion *question, GtkWidget *widget, const char *body,
                        GCancellable *stop, bool closing);

/* A test has ended. The dialog closes when it is about no other. */
void stop_question_forget(StopQuestion *question, const Attempt *attempt);

void stop_question_clear(StopQuestion *question);
