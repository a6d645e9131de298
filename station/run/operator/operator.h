/* Whoever stands at the bench: a person at the terminal or the screen, or a handler machine. */
#pragma once

#include "base/dots.h"
#include "base/error.h"
#include "station/inspection/defect.h"
#include "station/part/part.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

typedef enum {
    ASK_LOAD,     /* seat the module `subject` */
    ASK_CONFIRM,  /* answer `yes` or not */
    ASK_INSTRUCT, /* do as `text` says */
    ASK_PATTERN, /* does the glass show `dots`, the pattern `subject`? `yes`, or the `wrong` dots */
    ASK_CONTRAST, /* move the drive by `steps`, or by 0 when this is the best contrast */
    ASK_CHAMBER,  /* set the chamber to `celsius` */
    ASK_COSMETIC, /* is the module clean? `yes`, or its blemishes and checklist faults as `defects`
                   */
} QuestionKind;

enum {
    MOST_DEFECTS = 64
};

typedef struct {
    QuestionKind kind;
    const char *text; /* for a person; it never gives away a limit. N_() offers it to translators */
    const char *subject;
    const Dots *dots;
    bool first;  /* ASK_CONTRAST: a new search begins */
    bool notice; /* it is only shown: no answer is waited for */
    double celsius;
    int64_t deadline; /* in monotonic time, or 0 for none */

    /* ASK_COSMETIC: its `cosmetics.kinds` are the blemishes, with what each needs, and the
     * checklist by groups; its sizes give a drawing to scale. */
    const Part *part;
} Question;

typedef struct {
    bool yes;
    int steps;
    bool blank; /* ASK_CONTRAST: nothing shows at any drive */
    Dots wrong;

    /* From defect_blemish(). cosmetic_admit() says whether an entry will do, and makes its `kind`
     * outlive the answer. */
    Defect defects[MOST_DEFECTS];
    guint defect_count;
} Answer;

typedef struct Operator Operator;
struct Operator {
    /* Blocks, on the thread of the run. `answer` comes zeroed. ERROR_ABORTED once `cancellable` is
     * cancelled; ERROR_BENCH when the deadline passes or nobody is there. */
    bool (*ask)(Operator *self, const Question *question, Answer *answer, GCancellable *cancellable,
                GError **error);
};
