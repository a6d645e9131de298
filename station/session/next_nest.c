#include "station/session/next_nest.h"

#include "station/lot/names.h"

void next_nest_clear(NextNest *next)
{
    for (int i = 1; i <= MOST_NESTS; i++)
        g_free(next->nests[i].last_serial);
    *next = (NextNest){0};
}

/* Of the working nests on the current lot, the one that has been free for longest; or 0. */
static int longest_free(const NextNest *next)
{
    int found = 0;
    for (int i = 1; i <= MOST_NESTS; i++) {
        const NestUse *it = &next->nests[i];
        if (it->free && !it->broken && it->work == next->work &&
            (!found || it->freed_at < next->nests[found].freed_at))
            found = i;
    }
    return found;
}

static void place_mark(NextNest *next)
{
    bool still_free = next->nests[next->marked].free;
    next->chosen &= still_free;
    if (next->chosen)
        return;
    int seated = 0, seated_count = 0;
    for (int i = 1; i <= MOST_NESTS; i++) {
        if (next->nests[i].free && next->nests[i].seated) {
            seated = i;
            seated_count++;
        }
    }
    if (seated_count > 0)
        next->marked = seated_count == 1 ? seated : 0;
    else if (!still_free)
        next->marked = longest_free(next);
    if (next->marked)
        next->work = next->nests[next->marked].work;
}

void next_nest_set_free(NextNest *next, int nest, bool free, bool broken)
{
    NestUse *it = &next->nests[nest];
    if (free && !it->free)
        it->freed_at = ++next->clock;
    it->free = free;
    it->broken = broken;
    it->seated &= free;
    place_mark(next);
}

void next_nest_set_seated(NextNest *next, int nest, bool seated)
{
    NestUse *it = &next->nests[nest];
    if (seated && !it->seated && it->free && nest != next->marked)
        next->chosen = false;
    it->seated = seated && it->free;
    place_mark(next);
}

void next_nest_note_tested(NextNest *next, int nest, const char *serial)
{
    for (int i = 1; i <= MOST_NESTS; i++) {
        char **last = &next->nests[i].last_serial;
        if (i == nest || (*last && names_look_alike(*last, serial)))
            g_clear_pointer(last, g_free);
    }
    next->nests[nest].last_serial = g_strdup(serial);
}

void next_nest_choose(NextNest *next, int nest)
{
    if (!next->nests[nest].free)
        return;
    next->marked = nest;
    next->chosen = true;
    next->work = next->nests[nest].work;
}

void next_nest_prefer(NextNest *next, int nest)
{
    if (!next->nests[nest].free)
        return;
    next->marked = nest;
    next->chosen = false;
    place_mark(next);
}

bool next_nest_any_is_free(const NextNest *next)
{
    for (int i = 1; i <= MOST_NESTS; i++)
        if (next->nests[i].free)
            return true;
    return false;
}

int next_nest_for(const NextNest *next, const char *serial)
{
    /* A module that another nest has just tested may still be there, or may have been moved. */
    g_autofree char *clean = serial_clean(serial, NULL);
    for (int i = 1; i <= MOST_NESTS && clean && !next->chosen; i++) {
        const NestUse *it = &next->nests[i];
        if (i != next->marked && it->free && it->last_serial &&
            names_look_alike(it->last_serial, clean))
            return 0;
    }
    return next->marked;
}
