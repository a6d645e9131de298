/* What the camera has seen of the module's glass at one drive: where its dots are, and its flaws.
 * SURVEY_PLUG keeps the latest, so that each step need not look again. */
#pragma once

#include "station/inspection/camera/watch.h"
#include "station/inspection/image/inspection.h"
#include "station/procedure/picture.h"

typedef struct {
    Grid *grid;
    Inspection *inspection;
    double swing; /* of the pictures when every dot changes, as a Watch measures it */
} Survey;

extern const Plug SURVEY_PLUG;

/* The run's latest survey, or NULL if the power, the light or the drive has changed since. */
Survey *survey_kept(const Run *run);

/* Shows every dot on and then off, and finds the grid. It fails as watch_show() and grid_find() do.
 * `unseen`, if not NULL, is set if grid_find() failed. */
Survey *survey_begin(Watch *watch, Settled blank, bool *unseen, GError **error);
void survey_free(Survey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Survey, survey_free)

/* Returns `*own`, or else the run's latest survey. If there is neither, it begins one and puts it
 * in
 * `*own`, for the caller to free. */
const Survey *survey_need(Watch *watch, Survey **own, GError **error);

/* Inspects `patterns`, up to one that has no name, adds the faults of the picture to the step, and
 * gives their count, detail and class in `call`. What may be dust is looked at again after the
 * operator has wiped the glass. The survey stays with the run. */
bool survey_patterns(Run *run, const Picture *patterns, Call *call, GError **error);

/* Adds to `defects` (of Defect), which the operator reported, the blemishes that the camera sizes.
 * Where both saw one, the operator's entry is kept, because a person can tell a bubble from a spot.
 */
bool survey_add_blemishes(Run *run, GArray *defects, GError **error);

/* Keeps an annotated picture with the step, if any of the judged `defects` broke a rule on the
 * glass. It shows the faults of the patterns too. */
void survey_keep_picture(Run *run, const GArray *defects);
