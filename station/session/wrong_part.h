/* Notices a lot that may have been opened with the wrong part, such as white backlights in a lot
 * of yellow-green ones, before all of it has been failed. */
#pragma once

#include "base/error.h"
#include "station/run/result.h"

/* Zeroed for each lot. */
typedef struct {
    bool part_confirmed; /* a module has passed */
    const char *symptom; /* of the latest modules */
    int in_a_row;
} WrongPartWatch;

void wrong_part_note(WrongPartWatch *watch, const RunResult *result);

/* ERROR_INPUT once several modules in a row have failed as another part would. It then counts from
 * zero again, so that a lot which really is that bad can still be tested. */
bool wrong_part_allows_testing(WrongPartWatch *watch, const char *part, GError **error);
