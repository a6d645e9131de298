#include "ui/gtk/operator/scanner/burst.h"

enum {
    SURELY_A_SCAN = 4, /* keys; a fast typist overlaps only two or three */
    NEAR_MS = 250,     /* a key this near to a scan may be part of it */
};

struct Burst {
    BurstListener listener;
    GArray *held; /* Key */
    bool headless;
    const char *unended;
    int64_t typed_at, scanned_at; /* or -1 */
};

Burst *burst_new(BurstListener listener)
{
    Burst *burst = g_new(Burst, 1);
    *burst =
        (Burst){listener, g_array_new(FALSE, FALSE, sizeof(Key)), .typed_at = -1, .scanned_at = -1};
    return burst;
}

/* What the key types, or 0. A scanner types a control character as a terminal would: GS is Ctrl+].
 */
static gunichar character(const Key *key)
{
    if (key->keyval == GDK_KEY_Escape || key->keyval == GDK_KEY_BackSpace ||
        key->keyval == GDK_KEY_Delete)
        return 0;
    if (key->keyval == GDK_KEY_KP_Enter || key->keyval == GDK_KEY_ISO_Left_Tab)
        return '\r';
    gunichar typed = gdk_keyval_to_unicode(key->keyval);
    if (!(key->state & GDK_CONTROL_MASK))
        return typed;
    if (typed == '6')
        typed = '^';
    return typed >= '@' && typed <= 'z' ? typed & 0x1f : typed;
}

static bool is_near(int64_t then, uint32_t now)
{
    return then >= 0 && (uint32_t)(now - then) < NEAR_MS;
}

static void give(Burst *burst, const Key *key, bool persons)
{
    burst->listener.key(key->event, persons, burst->listener.data);
}

static void give_held(Burst *burst, bool persons)
{
    for (guint i = 0; i < burst->held->len; i++)
        give(burst, &g_array_index(burst->held, Key, i), persons);
    g_array_set_size(burst->held, 0);
}

void burst_free(Burst *burst)
{
    give_held(burst, false);
    g_array_unref(burst->held);
    g_free(burst);
}

static const Key *latest(const Burst *burst)
{
    return &g_array_index(burst->held, Key, burst->held->len - 1);
}

static bool under_way(const Burst *burst)
{
    return burst->held->len >= SURELY_A_SCAN;
}

unsigned burst_patience(const Burst *burst)
{
    if (burst->held->len == 0)
        return 0;
    return under_way(burst)        ? BURST_STUTTER_MS
           : latest(burst)->typing ? BURST_GAP_MS
                                   : BURST_SLOW_GAP_MS;
}

static GString *held_text(const Burst *burst)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < burst->held->len; i++)
        if (character(&g_array_index(burst->held, Key, i)))
            g_string_append_unichar(text, character(&g_array_index(burst->held, Key, i)));
    return text;
}

const char *burst_unended_text(const Burst *burst)
{
    return burst->unended;
}

void burst_settle(Burst *burst)
{
    if (under_way(burst)) {
        g_autoptr(GString) text = held_text(burst);
        give_held(burst, false);
        burst->unended = burst->headless ? NULL : text->str;
        burst->listener.scan(NULL, burst->listener.data);
        burst->unended = NULL;
    } else if (burst->held->len > 0) {
        if (character(latest(burst)) != ' ')
            burst->typed_at = latest(burst)->time;
        /* Outside a text field, two keys at once are taken for a gloved finger that hit both. */
        give_held(burst, burst->held->len == 1 || latest(burst)->typing);
    }
}

static void end_scan(Burst *burst, const Key *end)
{
    g_autoptr(GString) text = held_text(burst);
    bool typist = !under_way(burst) && end->typing;
    burst->scanned_at = end->time;
    give_held(burst, typist);
    give(burst, end, typist);
    if (!typist)
        burst->listener.scan(burst->headless ? NULL : text->str, burst->listener.data);
}

void burst_press(Burst *burst, Key key)
{
    if (burst->held->len > 0 && key.time - latest(burst)->time > burst_patience(burst))
        burst_settle(burst);

    gunichar typed = character(&key);
    bool ends = typed == '\r' || typed == '\n' || typed == '\t';
    if (key.keyval == GDK_KEY_Escape) {
        give(burst, &key, true); /* Stop never waits */
    } else if (ends && burst->held->len > 0) {
        end_scan(burst, &key);
    } else if (ends) {
        give(burst, &key, !is_near(burst->scanned_at, key.time)); /* the LF of a CRLF */
    } else if (under_way(burst) || (typed && !key.repeat)) {
        if (burst->held->len == 0)
            burst->headless = is_near(burst->typed_at, key.time);
        g_array_append_val(burst->held, key);
    } else {
        burst_settle(burst);
        give(burst, &key, true);
    }
}
