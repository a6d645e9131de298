#include "station/plugs/shared_chamber.h"

#include <math.h>

typedef enum {
    PLACE_LOADING, /* a module may still come */
    PLACE_TESTING,
    PLACE_WAITING, /* for its wish */
    PLACE_GRANTED, /* and it has not yet been told */
    PLACE_DONE,    /* its run has ended during the pass */
    PLACE_RETIRED,
} PlaceState;

typedef struct {
    GMutex lock;
    GPtrArray *places;
    bool in_pass;
    double coldest, hottest; /* the narrowest storage range of the modules that are inside */
} SharedChamber;

struct ChamberPlace {
    SharedChamber *chamber;
    PlaceState state;
    double coldest, hottest; /* its module's storage range */
    ChamberWish wish;
};

#define LOCK(place) g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(place)->chamber->lock)

ChamberPlace *chamber_place_new(ChamberPlace *neighbour)
{
    ChamberPlace *place = g_new0(ChamberPlace, 1);
    place->chamber = neighbour ? neighbour->chamber : g_new0(SharedChamber, 1);
    if (!neighbour)
        place->chamber->places = g_ptr_array_new();
    g_ptr_array_add(place->chamber->places, place);
    return place;
}

void chamber_place_free(ChamberPlace *place)
{
    SharedChamber *chamber = place->chamber;
    g_ptr_array_remove(chamber->places, place);
    g_free(place);
    if (chamber->places->len > 0)
        return;
    g_ptr_array_unref(chamber->places);
    g_mutex_clear(&chamber->lock);
    g_free(chamber);
}

static ChamberPlace *find(const SharedChamber *chamber, PlaceState state)
{
    for (guint i = 0; i < chamber->places->len; i++)
        if (((ChamberPlace *)chamber->places->pdata[i])->state == state)
            return chamber->places->pdata[i];
    return NULL;
}

static bool has_run(const ChamberPlace *place)
{
    return place->state == PLACE_TESTING || place->state == PLACE_WAITING ||
           place->state == PLACE_GRANTED;
}

static bool may_load(ChamberPlace *place)
{
    LOCK(place);
    return place->state != PLACE_DONE;
}

bool chamber_place_await_loading(ChamberPlace *place, GCancellable *cancellable, GError **error)
{
    while (!may_load(place)) {
        if (g_cancellable_is_cancelled(cancellable))
            return fail_stopped(error);
        g_usleep(50 * G_TIME_SPAN_MILLISECOND);
    }
    return true;
}

void chamber_place_retire(ChamberPlace *place)
{
    LOCK(place);
    place->state = PLACE_RETIRED;
}

void chamber_place_enter(ChamberPlace *place, const Part *part)
{
    LOCK(place);
    place->state = PLACE_TESTING;
    place->coldest = part->storage.min;
    place->hottest = part->storage.max;
}

static void leave(ChamberPlace *place)
{
    SharedChamber *chamber = place->chamber;
    place->state = chamber->in_pass ? PLACE_DONE : PLACE_LOADING;
    if (find(chamber, PLACE_TESTING) || find(chamber, PLACE_WAITING) ||
        find(chamber, PLACE_GRANTED))
        return;
    chamber->in_pass = false;
    for (ChamberPlace *done; (done = find(chamber, PLACE_DONE));)
        done->state = PLACE_LOADING;
}

void chamber_place_leave(ChamberPlace *place)
{
    LOCK(place);
    if (has_run(place))
        leave(place);
}

bool chamber_place_is_in_pass(ChamberPlace *place)
{
    LOCK(place);
    return place->chamber->in_pass || find(place->chamber, PLACE_WAITING);
}

/* During a pass the range stays as it is, since a module whose run has ended is still inside. */
static void find_range(SharedChamber *chamber)
{
    if (chamber->in_pass)
        return;
    chamber->coldest = -INFINITY;
    chamber->hottest = INFINITY;
    for (guint i = 0; i < chamber->places->len; i++) {
        const ChamberPlace *place = chamber->places->pdata[i];
        if (has_run(place)) {
            chamber->coldest = fmax(chamber->coldest, place->coldest);
            chamber->hottest = fmin(chamber->hottest, place->hottest);
        }
    }
}

static bool is_in_range(const SharedChamber *chamber, double celsius)
{
    return celsius >= chamber->coldest && celsius <= chamber->hottest;
}

static int urgency(const ChamberWish *wish)
{
    return wish->finished ? 0 : wish->powered ? 2 : 1;
}

/* The wish to serve next. NULL while a nest is at work, or has a wish that it must withdraw. */
static const ChamberWish *choose(const SharedChamber *chamber)
{
    if (find(chamber, PLACE_TESTING) || find(chamber, PLACE_GRANTED))
        return NULL;
    const ChamberWish *chosen = NULL;
    for (guint i = 0; i < chamber->places->len; i++) {
        const ChamberPlace *place = chamber->places->pdata[i];
        if (place->state != PLACE_WAITING)
            continue;
        if (!place->wish.finished && !is_in_range(chamber, place->wish.celsius))
            return NULL;
        if (!chosen || urgency(&place->wish) > urgency(chosen))
            chosen = &place->wish;
    }
    return chosen && (chosen->finished || !find(chamber, PLACE_LOADING)) ? chosen : NULL;
}

static bool is_served_by(const ChamberWish *wish, const ChamberWish *chosen)
{
    return wish->finished == chosen->finished && wish->celsius == chosen->celsius;
}

/* Grants `chosen` to all that share it, unless a powered module must be switched off first. */
static void grant(SharedChamber *chamber, const ChamberWish *chosen)
{
    for (guint i = 0; i < chamber->places->len; i++) {
        const ChamberPlace *place = chamber->places->pdata[i];
        if (place->state == PLACE_WAITING && place->wish.powered &&
            !is_served_by(&place->wish, chosen))
            return;
    }
    chamber->in_pass |= !chosen->finished;
    for (guint i = 0; i < chamber->places->len; i++) {
        ChamberPlace *place = chamber->places->pdata[i];
        if (place->state == PLACE_WAITING && is_served_by(&place->wish, chosen))
            place->state = PLACE_GRANTED;
    }
}

static bool check_wish(const ChamberPlace *place, const ChamberWish *chosen, GError **error)
{
    const SharedChamber *chamber = place->chamber;
    const ChamberWish *wish = &place->wish;
    if (!wish->finished && !is_in_range(chamber, wish->celsius))
        return fail(error, ERROR_RATING,
                    "a set point of %s would harm the module in another nest: those in the chamber "
                    "allow %s to %s",
                    quantity_text(wish->celsius, UNIT_CELSIUS).text,
                    quantity_text(chamber->coldest, UNIT_CELSIUS).text,
                    quantity_text(chamber->hottest, UNIT_CELSIUS).text);
    return !wish->powered || !chosen || is_served_by(wish, chosen) ||
           fail(error, ERROR_BENCH,
                "a powered module in another nest needs the chamber at %s: test this module in a "
                "pass of its own",
                quantity_text(chosen->celsius, UNIT_CELSIUS).text);
}

WishAnswer chamber_place_wish(ChamberPlace *place, ChamberWish wish, GError **error)
{
    LOCK(place);
    if (!has_run(place))
        return WISH_DROPPED;
    if (place->state != PLACE_GRANTED) {
        place->state = PLACE_WAITING;
        place->wish = wish;
        find_range(place->chamber);
        const ChamberWish *chosen = choose(place->chamber);
        if (!check_wish(place, chosen, error)) {
            place->state = PLACE_TESTING;
            return WISH_REFUSED;
        }
        if (chosen)
            grant(place->chamber, chosen);
    }
    if (place->state == PLACE_GRANTED) {
        place->state = PLACE_TESTING;
        return WISH_GRANTED;
    }
    if (!wish.stopped)
        return WISH_PENDING;
    leave(place);
    return WISH_DROPPED;
}

void chamber_place_withdraw(ChamberPlace *place)
{
    LOCK(place);
    if (has_run(place))
        place->state = PLACE_TESTING;
}
