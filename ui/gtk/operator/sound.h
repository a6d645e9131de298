/* The sounds that tell an operator who is looking elsewhere what has happened. */
#pragma once

#include <glib.h>

typedef enum {
    SOUND_PASS,      /* two short notes, rising */
    SOUND_FAIL,      /* two long low notes, falling */
    SOUND_COME_BACK, /* three equal notes: the station needs somebody */
} Sound;

/* --quiet turns them off. */
extern const GOptionEntry SOUND_OPTIONS[];

/* Plays it with ALSA's aplay, and does not wait. Without that program it rings the display's bell.
 */
void sound_play(Sound sound);
