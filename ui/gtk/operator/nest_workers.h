/* The window's nests: a Worker for each bench file. Nests are numbered from 1. */
#pragma once

#include "ui/gtk/operator/worker.h"

/* A set of nests has the bit NEST_BIT(number) for each. */
#define NEST_BIT(number) (1U << (number))

/* Anyone may read the fields. */
typedef struct {
    int count;
    GStrv paths;                     /* of their bench files, in order */
    Worker *workers[MOST_NESTS + 1]; /* by number; those beyond `count` are idle or NULL */
    NestGroup *group;                /* which they have joined if there are several */
    GtkWidget *owner;
} NestWorkers;

/* It starts with the one nest of --bench, whose worker serves `owner`. */
NestWorkers *nest_workers_new(GtkWidget *owner);

/* As worker_finish() for each, and frees it. */
void nest_workers_finish(NestWorkers *nests);

/* Reads `other_nests` again. If the list has changed, every nest is closed and loses its job. No
 * test may be under way. */
bool nest_workers_reload(NestWorkers *nests, GError **error);

/* As worker_of() and worker_share(), which the second also does for the first nest's worker. */
NestWorkers *nest_workers_of(gpointer widget);
void nest_workers_share(NestWorkers *nests, GtkWidget *widget);
