/* Follows, through /proc, every thread of every process that descends from this one. */
#pragma once

#include <stdint.h>

typedef struct Threads Threads;

/* Call it before the first child is started. */
Threads *threads_new(void);

/* Also kills the processes that are left, which would wait for ever once the clock has gone. */
void threads_free(Threads *threads);

typedef enum {
    THREADS_WAITING,  /* every one of them waits for something */
    THREADS_WORKING,  /* one computes, waits for a processor, or waits for the disk */
    THREADS_SPINNING, /* the only ones at work have not paused for seconds of processor time */
} Activity;

/* With THREADS_SPINNING, `*spun` is the processor time that was used since the last call, in ns. */
Activity threads_activity(Threads *threads, int64_t *spun);
