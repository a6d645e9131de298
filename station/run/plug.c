#include "station/run/plug.h"

typedef struct {
    const Plug *plug;
    void *state;
} Slot;

struct Plugs {
    size_t count;
    Slot slots[];
};

/* Runs the statement that follows for each slot, `it`, whose plug has the hook. */
#define FOR_EACH_WITH(hook)                                                     \
    for (const Slot *it = plugs->slots; it < plugs->slots + plugs->count; it++) \
        if (it->plug->hook)

Plugs *plugs_new(const Plug *const *list)
{
    size_t count = 0;
    while (list && list[count])
        count++;
    Plugs *plugs = g_malloc(sizeof *plugs + count * sizeof(Slot));
    plugs->count = count;
    for (size_t i = 0; i < count; i++)
        plugs->slots[i] = (Slot){list[i], g_malloc0(list[i]->size)};
    return plugs;
}

void plugs_free(Plugs *plugs)
{
    for (size_t i = plugs->count; i-- > 0;) {
        if (plugs->slots[i].plug->close)
            plugs->slots[i].plug->close(plugs->slots[i].state);
        g_free(plugs->slots[i].state);
    }
    g_free(plugs);
}

void *plugs_state(const Plugs *plugs, const Plug *plug)
{
    for (size_t i = 0; i < plugs->count; i++)
        if (plugs->slots[i].plug == plug)
            return plugs->slots[i].state;
    g_error("an action needs a plug that the run does not have");
}

bool plugs_open(Plugs *plugs, Run *run, GError **error)
{
    bool done = true;
    FOR_EACH_WITH (open)
        done &= it->plug->open(it->state, run, done ? error : NULL);
    return done;
}

void plugs_resume(Plugs *plugs, SoakProgress progress)
{
    FOR_EACH_WITH (resume)
        it->plug->resume(it->state, progress);
}

bool plugs_prepare(Plugs *plugs, GError **error)
{
    bool done = true;
    FOR_EACH_WITH (prepare)
        done &= it->plug->prepare(it->state, done ? error : NULL);
    return done;
}

void plugs_begin_stage(Plugs *plugs)
{
    FOR_EACH_WITH (begin_stage)
        it->plug->begin_stage(it->state);
}

void plugs_begin_attempt(Plugs *plugs, const Step *step, bool first)
{
    FOR_EACH_WITH (begin_attempt)
        it->plug->begin_attempt(it->state, step, first);
}

void plugs_end_step(Plugs *plugs)
{
    FOR_EACH_WITH (end_step)
        it->plug->end_step(it->state);
}

bool plugs_are_live(const Plugs *plugs)
{
    bool live = false;
    FOR_EACH_WITH (is_live)
        live |= it->plug->is_live(it->state);
    return live;
}

bool plugs_have_tripped(const Plugs *plugs)
{
    bool tripped = false;
    FOR_EACH_WITH (has_tripped)
        tripped |= it->plug->has_tripped(it->state);
    return tripped;
}

bool plugs_verify(Plugs *plugs, GError **error)
{
    bool ok = true;
    FOR_EACH_WITH (verify)
        ok &= it->plug->verify(it->state, ok ? error : NULL);
    return ok;
}

bool plugs_prove(Plugs *plugs, GError **error)
{
    bool ok = true;
    FOR_EACH_WITH (prove)
        ok &= it->plug->prove(it->state, ok ? error : NULL);
    return ok;
}

Conditions plugs_conditions(const Plugs *plugs)
{
    Conditions conditions = conditions_none();
    FOR_EACH_WITH (describe)
        it->plug->describe(it->state, &conditions);
    return conditions;
}

BenchPaths plugs_suspect_paths(const Plugs *plugs)
{
    BenchPaths paths = 0;
    FOR_EACH_WITH (suspect_paths)
        paths |= it->plug->suspect_paths(it->state);
    return paths;
}

GError *plugs_diagnose(Plugs *plugs)
{
    GError *cause = NULL;
    FOR_EACH_WITH (diagnose)
        cause = cause ? cause : it->plug->diagnose(it->state);
    return cause;
}

bool plugs_recover(Plugs *plugs, GError **error)
{
    bool done = true;
    FOR_EACH_WITH (recover)
        done &= it->plug->recover(it->state, done ? error : NULL);
    return done;
}

bool plugs_cut_power(Plugs *plugs, GError **error)
{
    bool done = true;
    FOR_EACH_WITH (cut_power)
        done &= it->plug->cut_power(it->state, done ? error : NULL);
    return done;
}

void plugs_release(Plugs *plugs, GError **interruption)
{
    FOR_EACH_WITH (release)
        it->plug->release(it->state, interruption);
}
