/* What the buttons at the foot of a prompt offer. A NULL text hides its button. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *back;            /* Backspace */
    const char *no;              /* N */
    const char *worst;           /* W: the whole glass is wrong */
    const char *yes;             /* Space */
    bool yes_waits, worst_waits; /* something has to be done first */
    bool yes_reports;            /* Space now reports faults */
} Choices;
