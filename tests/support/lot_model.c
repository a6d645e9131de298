#include "tests/support/lot_model.h"

#include <string.h>

/* What a run says of its module, from the best to the worst. */
typedef enum {
    NOTHING,
    PASSES,
    HAS_MINOR,
    HAS_MAJOR,
    HAS_CRITICAL,
} Result;

static const struct {
    Result result;
    bool complete;
} RUNS[RUN_KINDS] = {
    [GOOD] = {PASSES, true},
    [MINOR] = {HAS_MINOR, true},
    [MAJOR] = {HAS_MAJOR, true},
    [WRONG_QUANTITY] = {HAS_MAJOR, true},
    [CRITICAL] = {HAS_CRITICAL, true},
    [CRITICAL_THEN_KILL] = {HAS_CRITICAL, false},
    [MINOR_THEN_STOP] = {HAS_MINOR, false},
    [MINOR_THEN_KILL] = {HAS_MINOR, false},
    [MAJOR_THEN_STOP] = {HAS_MAJOR, false},
    [MAJOR_THEN_KILL] = {HAS_MAJOR, false},
};

/* MIL-STD-105E's Table II-A, or the table of c = 0. */
static int sample_size(const ModelLot *lot, int lot_size, Result defect)
{
    if (lot->zero_acceptance && defect == HAS_MINOR)
        return lot_size == 20 ? 3 : 2;
    return defect == HAS_MAJOR ? (lot_size == 3 ? 3 : 5) : lot_size == 20 ? 8 : 2;
}

static int rejects_at(const ModelLot *lot, int tested, Result defect)
{
    if (lot->zero_acceptance)
        return 1;
    if (defect == HAS_MAJOR)
        return tested <= 5 ? 1 : 2;
    return tested <= 2 ? 1 : tested <= 8 ? 2 : 3;
}

static bool is_before(const ModelLot *lot, int one, int other)
{
    const Event *a = &lot->events[one], *b = &lot->events[other];
    return a->tick != b->tick ? a->tick < b->tick : strcmp(a->uuid, b->uuid) < 0;
}

/* The latest known event of the kinds `first` to `last`, and about `run` unless that is -1. */
static int latest(const ModelLot *lot, int station, EventKind first, EventKind last, int run)
{
    int found = -1;
    for (int i = 0; i < lot->count; i++) {
        const Event *it = &lot->events[i];
        if (it->known[station] && it->kind >= first && it->kind <= last &&
            (run < 0 || it->run == run) && (found < 0 || is_before(lot, found, i)))
            found = i;
    }
    return found;
}

int model_serial(const ModelLot *lot, int station, int run)
{
    int renamed = latest(lot, station, RENAME, RENAME, run);
    return lot->events[renamed < 0 ? run : renamed].serial;
}

bool model_is_void(const ModelLot *lot, int station, int run)
{
    return latest(lot, station, VOID, VOID, run) >= 0;
}

typedef struct {
    bool present, complete, wrong_quantity, critical;
    int first, counted, last_complete; /* runs, or -1 */
    int kept_place;                    /* or 0 */
    Result result;
} Module;

static Module sum_up(const ModelLot *lot, int station, int serial)
{
    Module it = {.first = -1, .counted = -1, .last_complete = -1};
    for (int i = 0; i < lot->count; i++) {
        const Event *run = &lot->events[i];
        if (!run->known[station] || run->kind >= ERROR_AT_ONCE ||
            model_serial(lot, station, i) != serial)
            continue;
        if (it.first < 0 || is_before(lot, i, it.first))
            it.first = i;
        if (model_is_void(lot, station, i))
            continue;
        it.present = true;
        it.wrong_quantity |= run->kind == WRONG_QUANTITY;
        it.critical |= RUNS[run->kind].result == HAS_CRITICAL;
        if (run->place > 0 && (it.kept_place == 0 || run->place < it.kept_place))
            it.kept_place = run->place;
        if (RUNS[run->kind].complete &&
            (it.last_complete < 0 || is_before(lot, it.last_complete, i)))
            it.last_complete = i;
        if (run->retest_of >= 0 && !model_is_void(lot, station, run->retest_of) &&
            model_serial(lot, station, run->retest_of) == serial)
            continue;
        Result result = RUNS[run->kind].result;
        it.complete |= RUNS[run->kind].complete;
        if (result > it.result ||
            (result == it.result && result && is_before(lot, i, it.counted))) {
            it.result = result;
            it.counted = i;
        }
    }
    return it;
}

/* The module's place in the order of measuring, from 1. */
static int rank(const ModelLot *lot, const Module *modules, int serial)
{
    int place = 1;
    for (int other = 0; other < MODEL_SERIALS; other++)
        place +=
            modules[other].present && is_before(lot, modules[other].first, modules[serial].first);
    return place;
}

static void sum_up_all(const ModelLot *lot, int station, Module *modules)
{
    for (int serial = 0; serial < MODEL_SERIALS; serial++)
        modules[serial] = sum_up(lot, station, serial);
}

void model_add(ModelLot *lot, int station, Event event)
{
    event.known[station] = true;
    event.retest_of =
        event.kind < RUN_KINDS ? sum_up(lot, station, event.serial).last_complete : -1;
    Event *added = &lot->events[lot->count++];
    *added = event;
    if (event.kind == GOOD || event.kind == MEASURED_THEN_KILL || event.kind >= ERROR_AT_ONCE)
        return;
    Module modules[MODEL_SERIALS];
    sum_up_all(lot, station, modules);
    added->place = rank(lot, modules, event.serial);
}

void model_sync(ModelLot *lot, int from, int to)
{
    for (int i = 0; i < lot->count; i++)
        lot->events[i].known[to] |= lot->events[i].known[from];
}

ModelVerdict model_judge(const ModelLot *lot, int station, const int *drawn)
{
    int resized = latest(lot, station, RESIZE, RESIZE, -1);
    ModelVerdict it = {.size = resized < 0 ? lot->size : lot->events[resized].size};
    int major_n = sample_size(lot, it.size, HAS_MAJOR),
        minor_n = sample_size(lot, it.size, HAS_MINOR);
    int empty = major_n > minor_n ? major_n : minor_n, sample = empty;
    int all[HAS_CRITICAL + 1] = {0};
    bool doubted = false, rejected = false;

    Module modules[MODEL_SERIALS];
    sum_up_all(lot, station, modules);
    for (int serial = 0; serial < MODEL_SERIALS; serial++) {
        const Module *module = &modules[serial];
        it.counted[serial] = module->counted;
        it.has_place[serial] = module->present;
        doubted |= lot->in_rejected[serial] && (module->present || lot->listed);
        if (!module->present)
            continue;
        it.modules++;
        all[module->result]++;
        it.criticals += module->critical;
        rejected |= module->wrong_quantity || module->critical;
        int place = lot->listed ? drawn[serial] : rank(lot, modules, serial);
        empty -= place > 0 && place <= sample;
        if (!lot->listed && module->result != PASSES && module->kept_place &&
            module->kept_place < place)
            place = module->kept_place;
        if (place == 0 || place > sample)
            continue;
        it.left += !module->complete && module->result < HAS_MAJOR;
        it.majors += module->result == HAS_MAJOR && place <= major_n;
        it.minors += module->result == HAS_MINOR && place <= minor_n;
    }
    it.passed = all[PASSES];
    it.failed = all[HAS_MINOR] + all[HAS_MAJOR] + all[HAS_CRITICAL];
    int tested = it.passed + it.failed;
    rejected |= it.majors >= rejects_at(lot, major_n, HAS_MAJOR) ||
                it.minors >= rejects_at(lot, minor_n, HAS_MINOR);
    doubted |= it.left > 0 ||
               all[HAS_MAJOR] >= rejects_at(lot, tested > major_n ? tested : major_n, HAS_MAJOR) ||
               all[HAS_MINOR] >= rejects_at(lot, tested > minor_n ? tested : minor_n, HAS_MINOR);
    it.left += empty;
    it.decision = it.by_plan = rejected ? "reject" : empty > 0 || doubted ? "pending" : "accept";

    int override = latest(lot, station, OVERRIDE_ACCEPT, OVERRIDE_REJECT, -1);
    it.cancelled = latest(lot, station, CANCEL, CANCEL, -1) >= 0;
    if (it.cancelled)
        it.decision = "pending";
    else if (override >= 0)
        it.decision = lot->events[override].kind == OVERRIDE_ACCEPT ? "accept" : "reject";
    else
        it.held = !rejected && empty == 0 && doubted;
    return it;
}
