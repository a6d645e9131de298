/* Where the database, the bench file and the procedures are: the options that every program has. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *db;
    const char *bench;
    bool bench_is_named;        /* by an option or a variable, so it must exist */
    const char *const *folders; /* of procedures and parts, the site's before the shipped */
} Places;

extern const GOptionEntry PLACES_OPTIONS[];

/* Fixed by the first call, which comes after the options are parsed; any thread may then call. */
const Places *places(void);
