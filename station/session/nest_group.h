/* What the nests of one program share: which module each has, a chamber that their bench files
 * both name, and the operator, who can answer only one at a time. Each nest calls these functions
 * from its own thread, through nest.h. Nests are numbered from 1. */
#pragma once

#include "fixtures/bench/file.h"
#include "station/plugs/shared_chamber.h"
#include "station/session/question_queue.h"

enum {
    MOST_NESTS = 4
};

typedef struct NestGroup NestGroup;

/* The bench file of each nest: `bench_path`, and those that its `other_nests` names. The caller
 * frees the list. */
GStrv nest_group_paths(const char *bench_path, GError **error);

NestGroup *nest_group_new(void);
void nest_group_free(NestGroup *group); /* after every nest has left */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NestGroup, nest_group_free)

/* ERROR_INPUT unless the bench differs from those that have joined. `*place` is set to the nest's
 * place in its chamber, or to NULL if the station sets no chamber there. */
bool nest_group_join(NestGroup *group, int nest, const char *path, const BenchFile *file,
                     ChamberPlace **place, GError **error);
void nest_group_leave(NestGroup *group, int nest);

/* A module is on record only after its first measurement. Until then, its number and its room in
 * the lot are known only here. So a nest holds this lock from nest_group_serials() until
 * nest_group_reserve(). The caller frees the result. */
GMutexLocker *nest_group_lock_admission(NestGroup *group);

/* The serials of that lot which are reserved by nests other than `nest`, for the caller to free. */
GStrv nest_group_serials(NestGroup *group, int nest, const char *lot);

/* ERROR_INPUT if another nest has that serial of that part, or if the chamber cannot be opened now.
 * `lot` is NULL for a module that counts for none. */
bool nest_group_reserve(NestGroup *group, int nest, const char *lot, const char *part,
                        const char *serial, GError **error);
void nest_group_release(NestGroup *group, int nest);

QuestionQueue *nest_group_questions(NestGroup *group);

/* Any thread may call these three. They are chamber_place_may_load() for one nest, and
 * chamber_place_awaits_modules() and chamber_place_start_pass() for each of the chambers. */
bool nest_group_may_load(NestGroup *group, int nest);
bool nest_group_chamber_awaits_modules(NestGroup *group);
void nest_group_start_chamber(NestGroup *group);
