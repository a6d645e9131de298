/* A small model of the rules for a lot, written from docs/reference/sampling.md. It shares no code
 * with the station, and keeps everything in arrays that it searches from end to end.
 *
 * Its lots are inspected at level II, with an AQL of 2.5 for major and 6.5 for minor defects. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    MODEL_SERIALS = 10,
    MODEL_EVENTS = 200,
    MODEL_STATIONS = 2,
};

typedef enum {
    GOOD,
    MINOR,
    MAJOR,
    WRONG_QUANTITY, /* a major defect that concerns the whole delivery */
    CRITICAL,
    CRITICAL_THEN_KILL,
    MINOR_THEN_STOP,
    MINOR_THEN_KILL,
    MAJOR_THEN_STOP,
    MAJOR_THEN_KILL,
    MEASURED_THEN_ERROR,
    MEASURED_THEN_STOP,
    MEASURED_THEN_KILL,
    ERROR_AT_ONCE,
    RUN_KINDS,

    VOID = RUN_KINDS, /* these two are of `run` */
    RENAME,
    RESIZE,
    OVERRIDE_ACCEPT,
    OVERRIDE_REJECT,
    CANCEL,
} EventKind;

typedef struct {
    EventKind kind;
    int serial; /* of a run, or the new one */
    int size;
    int run; /* the index of another event */

    /* Which of two events is the earlier is read from the records, since clocks differ. */
    int64_t tick;
    char uuid[37];

    bool known[MODEL_STATIONS];
    int retest_of, place; /* as the station knew them then; model_add() fills these in */
} Event;

typedef struct {
    int size;                        /* 3, 10 or 20 */
    bool zero_acceptance;            /* its scheme is c = 0, and not MIL-STD-105E */
    bool listed;                     /* then every serial is on its list */
    bool in_rejected[MODEL_SERIALS]; /* the module was in an earlier lot that was rejected */
    Event events[MODEL_EVENTS];
    int count;
} ModelLot;

typedef struct {
    const char *decision, *by_plan;
    bool held, cancelled;
    int size, left, passed, failed, majors, minors, criticals;
    int modules;
    bool has_place[MODEL_SERIALS];
    int counted[MODEL_SERIALS]; /* the index of the run that counts, or -1 */
} ModelVerdict;

void model_add(ModelLot *lot, int station, Event event);
void model_sync(ModelLot *lot, int from, int to);

/* The serial that a run now has, as far as the station knows. */
int model_serial(const ModelLot *lot, int station, int run);
bool model_is_void(const ModelLot *lot, int station, int run);

/* `drawn` has each serial's place in the drawn sample, or 0. Only a listed lot needs it. */
ModelVerdict model_judge(const ModelLot *lot, int station, const int *drawn);
