#include "station/session/module_queue.h"

/* A set of nests has the bit 1 << number for each. */
typedef unsigned NestSet;

struct ModuleQueue {
    GMutex lock;
    GCond changed;
    GQueue serials; /* that are listed and not yet taken */
    guint unnamed;  /* modules without a serial that are not yet taken */
    bool counted;   /* it was given modules, and is finished when they are gone */
    bool ended;

    NestSet at_work;
    NestSet fresh;                     /* have not yet tried to take a module */
    NestSet loading;                   /* have a module that may still be put back */
    const char *taken[MOST_NESTS + 1]; /* its listed serial, by the number of the nest; or NULL */
};

#define LOCK(queue) g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(queue)->lock)

static NestSet bit_of(const Nest *nest)
{
    return 1U << nest->number;
}

ModuleQueue *module_queue_new(guint count)
{
    ModuleQueue *queue = g_new0(ModuleQueue, 1);
    queue->unnamed = count;
    queue->counted = count > 0;
    return queue;
}

void module_queue_free(ModuleQueue *queue)
{
    g_queue_clear(&queue->serials);
    g_mutex_clear(&queue->lock);
    g_cond_clear(&queue->changed);
    g_free(queue);
}

void module_queue_add_serial(ModuleQueue *queue, const char *serial)
{
    g_queue_push_tail(&queue->serials, (char *)serial);
    queue->counted = true;
}

void module_queue_add_nest(ModuleQueue *queue, const Nest *nest)
{
    queue->at_work |= bit_of(nest);
    queue->fresh |= bit_of(nest);
}

static guint left(const ModuleQueue *queue)
{
    return queue->serials.length + queue->unnamed;
}

static bool must_wait(const ModuleQueue *queue, const Nest *nest)
{
    bool earlier_nest_is_due = queue->serials.length > 0 && queue->fresh & (bit_of(nest) - 1);
    return !queue->ended && (earlier_nest_is_due || (left(queue) == 0 && queue->loading));
}

/* False if no module is left. */
static bool draw(ModuleQueue *queue, const Nest *nest)
{
    LOCK(queue);
    while (must_wait(queue, nest))
        g_cond_wait(&queue->changed, &queue->lock);
    queue->fresh &= ~bit_of(nest);
    g_cond_broadcast(&queue->changed);
    if (queue->ended || left(queue) == 0)
        return false;
    queue->loading |= bit_of(nest);
    queue->taken[nest->number] = g_queue_pop_head(&queue->serials);
    if (!queue->taken[nest->number])
        queue->unnamed--;
    return true;
}

NextModule *module_queue_take(ModuleQueue *queue, Nest *nest, bool *files_changed, GError **error)
{
    *files_changed = false;
    if (!draw(queue, nest))
        return NULL;
    const char *listed = queue->taken[nest->number];
    if (!listed)
        return nest_admit_next(nest, files_changed, error);
    NextModule next = {.serial = nest_admit(nest, listed, files_changed, error)};
    return next.serial ? g_memdup2(&next, sizeof next) : NULL;
}

void module_queue_started(ModuleQueue *queue, const Nest *nest)
{
    LOCK(queue);
    queue->loading &= ~bit_of(nest);
    g_cond_broadcast(&queue->changed);
}

void module_queue_put_back(ModuleQueue *queue, const Nest *nest)
{
    LOCK(queue);
    if (!(queue->loading & bit_of(nest)))
        return;
    if (queue->taken[nest->number])
        g_queue_push_head(&queue->serials, (char *)queue->taken[nest->number]);
    else
        queue->unnamed++;
    queue->loading &= ~bit_of(nest);
    g_cond_broadcast(&queue->changed);
}

void module_queue_end(ModuleQueue *queue)
{
    LOCK(queue);
    queue->ended = true;
    g_cond_broadcast(&queue->changed);
}

bool module_queue_is_finished(ModuleQueue *queue)
{
    LOCK(queue);
    return queue->ended || (queue->counted && left(queue) == 0 && !queue->loading);
}

guint module_queue_left(ModuleQueue *queue)
{
    LOCK(queue);
    return left(queue);
}

GStrv module_queue_serials_left(ModuleQueue *queue)
{
    LOCK(queue);
    g_autoptr(GStrvBuilder) serials = g_strv_builder_new();
    for (const GList *it = queue->serials.head; it; it = it->next)
        g_strv_builder_add(serials, it->data);
    return g_strv_builder_end(serials);
}

bool module_queue_remove_nest(ModuleQueue *queue, Nest *nest, bool unless_last)
{
    LOCK(queue);
    if (unless_last && queue->at_work == bit_of(nest))
        return false;
    queue->at_work &= ~bit_of(nest);
    queue->fresh &= ~bit_of(nest);
    g_cond_broadcast(&queue->changed);
    nest_retire(nest);
    return true;
}
