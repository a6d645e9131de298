/* Distinguishes a barcode scanner from a person, by the time between keys. Every key that could
 * begin a scan is held back until its source is clear. It uses no widget and no clock. */
#pragma once

#include <gdk/gdk.h>
#include <stdbool.h>

enum {
    BURST_GAP_MS = 40,       /* a scanner's keys come closer than this, and a typist's do not */
    BURST_SLOW_GAP_MS = 100, /* the same where no text is typed, so that keys are commands */
    BURST_STUTTER_MS = 400,  /* once a scan is under way, it may pause for so long */
};

typedef struct {
    unsigned keyval;
    GdkModifierType state;
    uint32_t time; /* ms */
    bool repeat;   /* of a key that is held down */
    bool typing;   /* a text field has the focus */
    void *event;   /* the caller's */
} Key;

typedef struct {
    /* Called once for each key, in order. `persons` is false for a key that must be ignored. */
    void (*key)(void *event, bool persons, void *data);

    /* NULL for a scan that may have lost its beginning or its end. */
    void (*scan)(const char *text, void *data);
    void *data;
} BurstListener;

typedef struct Burst Burst;

Burst *burst_new(BurstListener listener);
void burst_free(Burst *burst);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Burst, burst_free)

void burst_press(Burst *burst, Key key);

/* The ms without a key after which burst_settle() must be called; 0 if nothing is held back. */
unsigned burst_patience(const Burst *burst);
void burst_settle(Burst *burst);

/* While the listener is told of a scan as NULL: its text, if all that it lacks is an Enter or a Tab
 * at its end, as a gauge's reading may. Otherwise NULL. */
const char *burst_unended_text(const Burst *burst);
