/* The memory that simulated-clock (main.c) shares with every process of a test (preload.c). */
#pragma once

#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#define CLOCK_FILE_VARIABLE "SIMULATED_CLOCK_FILE"

enum {
    WAKE_SIGNAL = SIGPWR, /* ends a wait whose deadline has come; no program here uses it */
    MOST_SLEEPERS = 256,
    NS_PER_S = 1000000000,
    NS_PER_MS = 1000000,
};

typedef enum {
    SLEEPER_FREE,
    SLEEPER_ARRIVING, /* a thread is filling it in */
    SLEEPER_WAITING,
    SLEEPER_WAKING, /* the signal is being sent, and the thread must not leave meanwhile */
} SleeperState;

/* A thread in a wait that has a deadline. */
typedef struct {
    _Atomic SleeperState state;
    pid_t process, thread;
    int64_t deadline;
} Sleeper;

typedef struct {
    _Atomic int64_t now; /* in ns; it stands in for CLOCK_MONOTONIC */
    Sleeper sleepers[MOST_SLEEPERS];
} SharedClock;

static inline bool sleeper_change(Sleeper *sleeper, SleeperState from, SleeperState to)
{
    return atomic_compare_exchange_strong(&sleeper->state, &from, to);
}
