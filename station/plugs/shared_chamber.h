/* A chamber with several nests in it. It moves only when every nest is waiting for it to move, so
 * it ramps and soaks once for all that want the same temperature. A pass begins when it first
 * leaves room temperature, and ends when the last run does. No module is loaded during a pass.
 *
 * This only decides whose turn it is: each run sets and reads the chamber through its own bench.
 * Any thread may call these functions. */
#pragma once

#include "station/part/part.h"

#include <gio/gio.h>

/* One nest's place in the chamber. */
typedef struct ChamberPlace ChamberPlace;

/* A place in the same chamber as `neighbour`, or with NULL in a new chamber. No module is expected
 * in it yet. */
ChamberPlace *chamber_place_new(ChamberPlace *neighbour);
void chamber_place_free(ChamberPlace *place);

/* Says whether the nest is going to get modules. No pass begins while such a nest is empty. */
void chamber_place_expect(ChamberPlace *place, bool expected);

/* Whether a pass is waiting for nothing but empty nests. */
bool chamber_place_awaits_modules(ChamberPlace *place);

/* The operator says that the nests without a run are empty. The pass that is waiting for them
 * begins, and their last modules no longer narrow its range. */
void chamber_place_start_pass(ChamberPlace *place);

/* Whether no pass is under way. The second waits for that, and is false if it is cancelled. */
bool chamber_place_may_load(ChamberPlace *place);
bool chamber_place_await_loading(ChamberPlace *place, GCancellable *cancellable, GError **error);

/* Before a module is loaded: no pass begins until its run is ready too, or the place is left.
 * ERROR_INPUT while a pass is under way. */
bool chamber_place_reserve(ChamberPlace *place, GError **error);

/* The start of a run, and the end of a run or of a reservation. */
void chamber_place_enter(ChamberPlace *place, const Part *part);
void chamber_place_leave(ChamberPlace *place);

/* Whether a pass is under way or has been asked for. A run that ends then must wait for it. */
bool chamber_place_is_in_pass(ChamberPlace *place);

typedef struct {
    double celsius;
    bool powered;  /* so the module can bear no other temperature meanwhile */
    bool finished; /* the run is over, and waits only for room temperature */
    bool stopped;  /* the same, but it leaves at once if the others go on */
} ChamberWish;

typedef enum {
    WISH_GRANTED, /* set the chamber now; it stays so until this nest's next wish */
    WISH_PENDING, /* ask again, or withdraw it */
    WISH_DROPPED, /* the stopped run has left, and the others will bring the chamber back */
    WISH_REFUSED, /* with `error` */
} WishAnswer;

WishAnswer chamber_place_wish(ChamberPlace *place, ChamberWish wish, GError **error);
void chamber_place_withdraw(ChamberPlace *place);
