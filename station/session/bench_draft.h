/* The bench file while it is being set up. Each change is saved at once if the file is then sound.
 * Until it is, the changes wait here, so the file on disk never goes from sound to wrong. Comments,
 * and the settings that a change does not name, stay as they are. */
#pragma once

#include "base/error.h"

/* Anyone may read the fields. */
typedef struct {
    char *path;
    const char *const *folders;
    GString *text;
    char *problem; /* why the text is not a sound bench file; NULL if it is one */
    bool unsaved;
    int nest; /* its number if it is not the first, and otherwise 0; the caller sets it */
} BenchDraft;

/* Without a key, it removes the section. Without a value, it removes the key. */
typedef struct {
    const char *section, *key, *value;
} BenchSetting;

/* The file need not exist. Borrows `folders`. */
BenchDraft *bench_draft_new(const char *path, const char *const *folders);
void bench_draft_free(BenchDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BenchDraft, bench_draft_free)

/* Reads the file again, unless changes are waiting. Every change begins with this. */
bool bench_draft_reload(BenchDraft *draft, GError **error);

/* NULL if there is no such setting. The caller frees the result. */
char *bench_draft_get(const BenchDraft *draft, const char *section, const char *key);
bool bench_draft_has(const BenchDraft *draft, const char *section);

/* Makes all of the changes or none. They end with one that has no section. Changes that would make
 * a sound file wrong are refused. An output that is given to one supply is taken from the others,
 * and a supply that is then left without any is removed. */
bool bench_draft_change(BenchDraft *draft, const BenchSetting *settings, GError **error);

bool bench_draft_is_starter(const BenchDraft *draft);

/* Chooses the starter bench or the standard fixture, and names the station if it has no name. The
 * draft may then wait for the instruments that the choice needs. */
bool bench_draft_choose_fixture(BenchDraft *draft, bool starter, GError **error);

/* These add a name to `other_nests` of the first nest's file, and take the last one away. Neither
 * touches that nest's own file. */
bool bench_draft_add_nest(BenchDraft *first, GError **error);
bool bench_draft_remove_nest(BenchDraft *first, GError **error);

/* `known_bench` is NULL, or the path of another bench file. If that is a simulated bench with this
 * port, the draft becomes simulated too, so that its records cannot pass for real ones. With any
 * other new port, the draft is no longer simulated. */
bool bench_draft_choose_port(BenchDraft *draft, const char *port, const char *known_bench,
                             GError **error);

/* The serial ports that a controller may be on, with an Arduino's first. None is opened. They are
 * the USB serial devices under `devices`, which is "/dev", and the port of `known_bench`. The
 * caller frees the list. */
GStrv bench_draft_ports(const BenchDraft *draft, const char *devices, const char *known_bench);

/* Opens that one port, and returns the version of the firmware that answers, for the caller to
 * free. With `flash`, the firmware is written first. */
char *bench_draft_try_controller(const char *port, bool flash, GError **error);
