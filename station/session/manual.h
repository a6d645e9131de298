/* Manual control of one module, for an engineer. It goes through the same calls as a procedure, so
 * the part's ratings hold. Nothing is judged or stored. After any failure everything is off. */
#pragma once

#include "station/session/bench_session.h"

enum {
    MANUAL_IDLE_MINUTES = 10 /* after so long without a change, the power goes off */
};

typedef struct {
    bool power, backlight;
    double vdd;
    int drive;           /* from 0 to manual_top_drive() */
    const char *pattern; /* one of pattern_names() */
} ManualSetting;

typedef struct {
    const char *title; /* for translation */
    Quantity value;
} ManualReading;

typedef struct Manual Manual;

/* Touches no instrument. */
Manual *manual_new(const char *const *folders, const char *part, GError **error);

/* The caller switches off first. */
void manual_free(Manual *manual);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Manual, manual_free)

const Part *manual_part(const Manual *manual);

/* Switched off, at the part's nominal VDD and its starting drive. */
ManualSetting manual_first_setting(const Manual *manual);

int manual_top_drive(const Manual *manual);
ShortText manual_drive_text(const Manual *manual, int drive);

/* The starter bench can set neither, and then leaves that part of a setting aside. */
bool manual_can_set_vdd(const BenchSession *session);
bool manual_can_set_drive(const BenchSession *session);

/* Changes whatever differs from the last setting. */
bool manual_apply(Manual *manual, BenchSession *session, const ManualSetting *wanted,
                  GError **error);

/* Shows a pattern for the moment, which does not count as a change. */
bool manual_show(Manual *manual, BenchSession *session, const char *pattern, GError **error);

/* ManualReading: all that the bench can measure of the module as it is now. */
GArray *manual_read(Manual *manual, BenchSession *session, GError **error);
