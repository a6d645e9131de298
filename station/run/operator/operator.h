/* The interface to whoever works at the bench: a person at the terminal or the window, or a handler
 * machine. */
#pragma once

#include "base/dots.h"
#include "base/error.h"
#include "station/inspection/defect.h"
#include "station/part/part.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

typedef enum {
    ASK_LOAD,     /* seat the module `subject` */
    ASK_CONFIRM,  /* answer yes or no, in `yes` */
    ASK_INSTRUCT, /* do as `text` says */
    ASK_PATTERN, /* does the glass show `dots`, the pattern `subject`? `yes`, or the `wrong` dots */
    ASK_CONTRAST, /* move the drive by `steps`, or by 0 when this is the best contrast */
    ASK_CHAMBER,  /* set the chamber to `celsius` */
    ASK_COSMETIC, /* is the module clean? `yes`, or its blemishes and checklist faults as `defects`
                   */
    ASK_NUMBER,   /* a `number`; this and the next two are described by `entry`, and read by entry.h
                   */
    ASK_CHOICE,   /* a `choice` */
    ASK_TEXT,     /* a `text` */
} QuestionKind;

enum {
    MOST_DEFECTS = 64
};

typedef struct {
    const char *unit; /* ASK_NUMBER: "mm", "mA", or "" for a plain number */
    /* If set, a number outside `least` to `most` is a typing mistake, and the question is asked
     * again. */
    bool bounded;
    double least, most;
    const char *serial;         /* the module's serial, which is refused as a number; or NULL */
    const char *const *choices; /* ASK_CHOICE: up to nine, NULL-terminated */
} EntrySetup;

typedef struct {
    QuestionKind kind;
    /* The question for a person. It never reveals a limit. Mark it with N_() for translation. */
    const char *text;
    const char *subject;
    const Dots *dots;
    bool first;  /* ASK_CONTRAST: a new search begins */
    bool notice; /* it is only shown, and needs no answer */
    /* It was added to a released procedure, so a script that pipes its answers may not have one for
     * it. The answer is then `skipped`. */
    bool skippable;
    double celsius;
    bool continues;    /* it belongs with the last question: a further pattern, or a further move */
    bool may_go_back;  /* it may be answered with `back` */
    int number, count; /* ASK_PATTERN: its place in a series, from 1; both are 0 outside one */
    int position, top; /* ASK_CONTRAST: where the drive is, from 0 to `top` */
    int64_t deadline;  /* in monotonic time, or 0 for none */

    /* ASK_COSMETIC: the part's `cosmetics.kinds` list the blemishes, with the values that each
     * needs, and the checklist in groups. Its sizes allow a drawing to scale. */
    const Part *part;
    const Defect *found; /* what the camera has seen already */
    guint found_count;

    const char *const
        *serials; /* ASK_INSTRUCT: of the modules on a tray, NULL-terminated; or NULL */

    EntrySetup entry;
    GBytes *picture;          /* a PNG or a JPEG to show with it, or NULL */
    const char *picture_path; /* the file that this came from, or NULL */
} Question;

typedef struct {
    bool yes;
    int steps;
    bool blank; /* ASK_CONTRAST: nothing shows at any drive */
    Dots wrong;
    bool skipped; /* no answer: see `skippable` */

    /* Only the window gives these. */
    bool revocable; /* the operator may later want to take this answer back */
    int back;       /* no answer: go back one question, or within a series this many patterns */
    bool pointing;  /* no answer: show the pattern of a series again, with a cursor at `x`, `y` */
    int x, y;       /* WHOLE_LINE for no cursor */

    /* Make each with defect_blemish(). cosmetic_admit() checks an entry, and makes its `kind`
     * outlive the answer. */
    Defect defects[MOST_DEFECTS];
    guint defect_count;

    double number; /* with no prefix */
    int choice;    /* from 0 */
    char text[256];
} Answer;

typedef struct Operator Operator;
struct Operator {
    /* Blocks the run's thread until there is an answer. `answer` starts as zeros. It fails with
     * ERROR_ABORTED when `cancellable` is cancelled, and with ERROR_BENCH when the deadline passes
     * or nobody can answer. */
    bool (*ask)(Operator *self, const Question *question, Answer *answer, GCancellable *cancellable,
                GError **error);
};
