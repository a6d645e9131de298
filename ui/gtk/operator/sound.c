#include "ui/gtk/operator/sound.h"

#include "ui/gtk/widgets/gui.h"

#include <math.h>

#define RATE 16000 /* samples a second */

enum {
    MOST_NOTES = 3,
    FADE_SAMPLES = 160, /* at each end of a note, so that it does not click */
};

static const struct {
    const char *name;
    double seconds; /* of each note */
    double hertz[MOST_NOTES];
} TUNES[] = {
    [SOUND_PASS] = {"pass", 0.1, {880, 1320}},
    [SOUND_FAIL] = {"fail", 0.35, {330, 220}},
    [SOUND_COME_BACK] = {"come back", 0.18, {660, 660, 660}},
};

static gboolean quiet;

const GOptionEntry SOUND_OPTIONS[] = {
    {"quiet", 0, 0, G_OPTION_ARG_NONE, &quiet, N_("Make no sounds"), NULL},
    {0},
};

static GBytes *synthesise(Sound sound)
{
    GByteArray *samples = g_byte_array_new();
    int length = (int)(TUNES[sound].seconds * RATE);
    for (int note = 0; note < MOST_NOTES && TUNES[sound].hertz[note] > 0; note++) {
        for (int i = 0; i < length * 5 / 4; i++) { /* a rest follows each note */
            double loudness = CLAMP((double)MIN(i, length - i) / FADE_SAMPLES, 0, 1);
            double wave = sin(2 * G_PI * TUNES[sound].hertz[note] * i / RATE);
            int16_t sample = GINT16_TO_LE((int16_t)(20000 * loudness * wave));
            g_byte_array_append(samples, (const guint8 *)&sample, sizeof sample);
        }
    }
    return g_byte_array_free_to_bytes(samples);
}

void sound_play(Sound sound)
{
    if (quiet)
        return;
    gui_trace("sound %s", TUNES[sound].name);
    g_autoptr(GSubprocess) player =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                         "aplay", "-q", "-t", "raw", "-f", "S16_LE", "-r", G_STRINGIFY(RATE), NULL);
    if (!player) {
        gdk_display_beep(gdk_display_get_default());
        return;
    }

    /* The longest tune fits into a pipe, so this does not block. */
    g_autoptr(GBytes) samples = synthesise(sound);
    GOutputStream *pipe = g_subprocess_get_stdin_pipe(player);
    g_output_stream_write_all(pipe, g_bytes_get_data(samples, NULL), g_bytes_get_size(samples),
                              NULL, NULL, NULL);
    g_output_stream_close(pipe, NULL, NULL);
}
