/* A gauge study at the bench. Each appraiser tests the same modules several times, in a new random
 * order each time. The runs are trials, and count for no lot. */
#pragma once

#include "db/gauge.h"
#include "station/session/nest.h"

/* The appraiser of this name is the camera. Every other one judges the glass by eye. */
#define CAMERA_APPRAISER "camera"

typedef struct {
    const char *name, *part, *procedure;
    const char *const *modules; /* serials; a known module is "SERIAL=pass" or "SERIAL=fail" */
    const char *const *appraisers;
    int trials;
} GaugePlan;

/* Checks the plan and stores it. */
bool gauge_study_open(Db *db, const char *const *folders, const GaugePlan *plan, GError **error);

/* One test of one module. It borrows its text from the study. */
typedef struct {
    const char *appraiser, *module;
    int trial;
    bool known, known_good;
} GaugeTurn;

/* GaugeTurn: those that are still to be made, in their order, by `appraiser` or, with NULL, by
 * all. ERROR_INPUT if the study has no such appraiser. */
GArray *gauge_turns_left(GaugeStudy *study, const char *appraiser, GError **error);

/* Tests the turn's module in a nest that has taken the study's part and procedure as a trial, and
 * stores what was found. `request` needs no serial or operator. A run that ends with neither pass
 * nor fail is ERROR_BENCH or ERROR_ABORTED, and leaves the turn to be made again. */
bool gauge_take_turn(Nest *nest, const GaugeStudy *study, const GaugeTurn *turn,
                     TestRequest request, GError **error);
