/* Keeps looking at the simulated glass, on a thread of its own. */
#pragma once

#include "station/run/operator/sight.h"

typedef struct SightWatch SightWatch;

/* Called on the UI thread when the glass has changed; or, with a NULL `sight`, cannot be seen. */
typedef void SightSeen(const Sight *sight, const GError *error, void *data);

SightWatch *sight_watch_new(const char *address, SightSeen *seen, void *data);

/* Does not block, and `seen` is not called again. */
void sight_watch_free(SightWatch *watch);
