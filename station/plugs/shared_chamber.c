#include "station/plugs/shared_chamber.h"

#include <math.h>

/* Each is a bit, so that find() can look for several. */
typedef enum {
    PLACE_IDLE = 1 << 0,
    PLACE_RESERVED = 1 << 1,
    PLACE_TESTING = 1 << 2,
    PLACE_WAITING = 1 << 3, /* for its wish */
    PLACE_GRANTED = 1 << 4, /* and it has not yet been told */
    PLACE_WITH_RUN = PLACE_TESTING | PLACE_WAITING | PLACE_GRANTED,
} PlaceState;

typedef struct {
    GMutex lock;
    GPtrArray *places;
    bool in_pass;
    bool skips_empty; /* the pass that has been asked for does not wait for empty nests */
} SharedChamber;

struct ChamberPlace {
    SharedChamber *chamber;
    PlaceState state;
    bool expected;
    ChamberWish wish;

    /* The storage range of its module. It outlasts the run, since the module may still be there. */
    double coldest, hottest;
};

#define LOCK(place) g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(place)->chamber->lock)

static ChamberPlace *place_at(const SharedChamber *chamber, guint index)
{
    return chamber->places->pdata[index];
}

static void forget_module(ChamberPlace *place)
{
    place->coldest = -INFINITY;
    place->hottest = INFINITY;
}

ChamberPlace *chamber_place_new(ChamberPlace *neighbour)
{
    ChamberPlace *place = g_new(ChamberPlace, 1);
    *place = (ChamberPlace){neighbour ? neighbour->chamber : g_new0(SharedChamber, 1),
                            .state = PLACE_IDLE};
    forget_module(place);
    LOCK(place);
    if (!neighbour)
        place->chamber->places = g_ptr_array_new();
    g_ptr_array_add(place->chamber->places, place);
    return place;
}

void chamber_place_free(ChamberPlace *place)
{
    SharedChamber *chamber = place->chamber;
    g_mutex_lock(&chamber->lock);
    g_ptr_array_remove(chamber->places, place);
    bool was_last = chamber->places->len == 0;
    g_mutex_unlock(&chamber->lock);
    g_free(place);
    if (!was_last)
        return;
    g_ptr_array_unref(chamber->places);
    g_mutex_clear(&chamber->lock);
    g_free(chamber);
}

/* Whether any place is in one of these states. */
static bool find(const SharedChamber *chamber, PlaceState states)
{
    for (guint i = 0; i < chamber->places->len; i++)
        if (place_at(chamber, i)->state & states)
            return true;
    return false;
}

void chamber_place_expect(ChamberPlace *place, bool expected)
{
    LOCK(place);
    place->expected = expected;
}

static bool waits_for_empty_nest(const SharedChamber *chamber)
{
    for (guint i = 0; i < chamber->places->len && !chamber->in_pass && !chamber->skips_empty; i++)
        if (place_at(chamber, i)->state == PLACE_IDLE && place_at(chamber, i)->expected)
            return true;
    return false;
}

static bool is_loaded(const SharedChamber *chamber)
{
    return !find(chamber, PLACE_RESERVED) && !waits_for_empty_nest(chamber);
}

static bool awaits_modules(const SharedChamber *chamber)
{
    return find(chamber, PLACE_WAITING) && waits_for_empty_nest(chamber);
}

bool chamber_place_awaits_modules(ChamberPlace *place)
{
    LOCK(place);
    return awaits_modules(place->chamber);
}

void chamber_place_start_pass(ChamberPlace *place)
{
    LOCK(place);
    SharedChamber *chamber = place->chamber;
    if (!awaits_modules(chamber))
        return;
    chamber->skips_empty = true;
    for (guint i = 0; i < chamber->places->len; i++)
        if (place_at(chamber, i)->state == PLACE_IDLE)
            forget_module(place_at(chamber, i));
}

bool chamber_place_may_load(ChamberPlace *place)
{
    LOCK(place);
    return !place->chamber->in_pass;
}

bool chamber_place_await_loading(ChamberPlace *place, GCancellable *cancellable, GError **error)
{
    while (!chamber_place_may_load(place)) {
        if (g_cancellable_is_cancelled(cancellable))
            return fail_stopped(error);
        g_usleep(50 * G_TIME_SPAN_MILLISECOND);
    }
    return true;
}

bool chamber_place_reserve(ChamberPlace *place, GError **error)
{
    LOCK(place);
    if (place->chamber->in_pass)
        return fail(error, ERROR_INPUT,
                    "the chamber is in use: keep it shut until the other nests have finished");
    place->state = PLACE_RESERVED;
    return true;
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
    place->state = PLACE_IDLE;
    if (!find(place->chamber, PLACE_WITH_RUN))
        place->chamber->in_pass = place->chamber->skips_empty = false;
}

void chamber_place_leave(ChamberPlace *place)
{
    LOCK(place);
    leave(place);
}

bool chamber_place_is_in_pass(ChamberPlace *place)
{
    LOCK(place);
    return place->chamber->in_pass || find(place->chamber, PLACE_WAITING);
}

/* ERROR_RATING unless the wish is within the storage range of every module that may be inside. */
static bool check_range(const SharedChamber *chamber, const ChamberWish *wish, GError **error)
{
    double coldest = -INFINITY, hottest = INFINITY;
    for (guint i = 0; i < chamber->places->len; i++) {
        coldest = fmax(coldest, place_at(chamber, i)->coldest);
        hottest = fmin(hottest, place_at(chamber, i)->hottest);
    }
    return wish->finished || (wish->celsius >= coldest && wish->celsius <= hottest) ||
           fail(error, ERROR_RATING,
                "a set point of %s would harm the module in another nest: those in the chamber "
                "allow %s to %s",
                quantity_text(wish->celsius, UNIT_CELSIUS).text,
                quantity_text(coldest, UNIT_CELSIUS).text,
                quantity_text(hottest, UNIT_CELSIUS).text);
}

static int urgency(const ChamberWish *wish)
{
    return wish->finished ? 0 : wish->powered ? 2 : 1;
}

/* Of equally urgent wishes the coldest goes first. Procedures that go from cold to hot thus share
 * one sweep, even if their temperatures differ. */
static bool goes_before(const ChamberWish *wish, const ChamberWish *other)
{
    return urgency(wish) != urgency(other) ? urgency(wish) > urgency(other)
                                           : wish->celsius < other->celsius;
}

/* The wish to serve next. NULL while a nest is at work, or has a wish that it must withdraw. */
static const ChamberWish *choose(const SharedChamber *chamber)
{
    if (find(chamber, PLACE_TESTING | PLACE_GRANTED))
        return NULL;
    const ChamberWish *chosen = NULL;
    for (guint i = 0; i < chamber->places->len; i++) {
        const ChamberPlace *place = place_at(chamber, i);
        if (place->state != PLACE_WAITING)
            continue;
        if (!check_range(chamber, &place->wish, NULL))
            return NULL;
        if (!chosen || goes_before(&place->wish, chosen))
            chosen = &place->wish;
    }
    return chosen && (chosen->finished || is_loaded(chamber)) ? chosen : NULL;
}

static bool is_served_by(const ChamberWish *wish, const ChamberWish *chosen)
{
    return wish->finished == chosen->finished && wish->celsius == chosen->celsius;
}

/* Grants `chosen` to all that share it, unless a powered module must be switched off first. */
static void grant(SharedChamber *chamber, const ChamberWish *chosen)
{
    for (guint i = 0; i < chamber->places->len; i++) {
        const ChamberPlace *place = place_at(chamber, i);
        if (place->state == PLACE_WAITING && place->wish.powered &&
            !is_served_by(&place->wish, chosen))
            return;
    }
    chamber->in_pass |= !chosen->finished;
    for (guint i = 0; i < chamber->places->len; i++) {
        ChamberPlace *place = place_at(chamber, i);
        if (place->state == PLACE_WAITING && is_served_by(&place->wish, chosen))
            place->state = PLACE_GRANTED;
    }
}

/* While a nest is being loaded, the range is not yet known: its last module is on the way out. */
static bool check_wish(const ChamberPlace *place, const ChamberWish *chosen, GError **error)
{
    const SharedChamber *chamber = place->chamber;
    const ChamberWish *wish = &place->wish;
    if (is_loaded(chamber) && !check_range(chamber, wish, error))
        return false;
    return !wish->powered || !chosen || is_served_by(wish, chosen) ||
           fail(error, ERROR_BENCH,
                "a powered module in another nest needs the chamber at %s: test this module in a "
                "pass of its own",
                quantity_text(chosen->celsius, UNIT_CELSIUS).text);
}

WishAnswer chamber_place_wish(ChamberPlace *place, ChamberWish wish, GError **error)
{
    LOCK(place);
    if (!(place->state & PLACE_WITH_RUN))
        return WISH_DROPPED;
    if (place->state != PLACE_GRANTED) {
        place->state = PLACE_WAITING;
        place->wish = wish;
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
    if (place->state & PLACE_WITH_RUN)
        place->state = PLACE_TESTING;
}
