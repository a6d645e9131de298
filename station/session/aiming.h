/* A live view for aiming and focusing the camera. The module shows every dot off and every dot on
 * in turn, and each pair of pictures is judged as an inspection would judge it. */
#pragma once

#include "station/inspection/image/aim.h"
#include "station/session/manual.h"

/* It starts as all zeros. Anyone may read the first three fields. */
typedef struct {
    Image *picture; /* the newest */
    Aim aim;
    int judged; /* how often `aim` has been filled in */

    Image *settled[2]; /* with every dot off, and on */
    bool dots_on;
    int64_t shown_at;
} Aiming;

void aiming_clear(Aiming *aiming);

/* Takes one picture of a module that is switched on. */
bool aiming_step(Aiming *aiming, Manual *manual, BenchSession *session, GError **error);
