/* Feeds in keys with made-up times, and records what the window would get: a person's keys as they
 * are, a scan in brackets, and a broken scan as [?]. */
#include "ui/gtk/operator/scanner/burst.h"

enum {
    SCANNER = 4, /* ms between keys */
    PERSON = 300,
};

typedef struct {
    Burst *burst;
    GString *seen;
    uint32_t now;
    bool typing;
    int owed; /* keys that have not come back */
} Keyboard;

static void note_key(void *event, bool persons, void *data)
{
    Keyboard *keyboard = data;
    keyboard->owed--;
    if (persons)
        g_string_append_c(keyboard->seen, *(const char *)event);
}

static void note_scan(const char *text, void *data)
{
    g_string_append_printf(((Keyboard *)data)->seen, "[%s]", text ? text : "?");
}

static Key key_for(const char *character)
{
    Key key = {(unsigned)*character, .event = (void *)character};
    if (*character == '\r' || *character == '\t' || *character == '\033')
        key.keyval |= 0xff00;
    else if (*character == '<')
        key.keyval = GDK_KEY_Left;
    else if (*character < ' ')
        key = (Key){key.keyval + '@', GDK_CONTROL_MASK, .event = key.event};
    return key;
}

static void press(Keyboard *keyboard, Key key, uint32_t after)
{
    key.time = keyboard->now += after;
    key.typing = keyboard->typing;
    keyboard->owed++;
    burst_press(keyboard->burst, key);
}

static void type(Keyboard *keyboard, uint32_t pause, const char *text, uint32_t gap)
{
    for (const char *at = text; *at; at++)
        press(keyboard, key_for(at), at == text ? pause : gap);
}

static void expect(Keyboard *keyboard, const char *seen)
{
    burst_settle(keyboard->burst);
    g_assert_cmpstr(keyboard->seen->str, ==, seen);
    g_assert_cmpint(keyboard->owed, ==, 0);
    g_string_truncate(keyboard->seen, 0);
}

static void test_scans(Keyboard *keyboard, G_GNUC_UNUSED const void *data)
{
    const char *const scans[] = {"SN 01\r", "SN 01\t", "SN 01\r\n", "SN 01\r\r", "SN 01\n"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(scans); i++) {
        keyboard->typing = i % 2;
        type(keyboard, PERSON, scans[i / 2], SCANNER);
        expect(keyboard, "[SN 01]");
    }
    type(keyboard, PERSON, "SN01\r\nSN01\r\n", SCANNER);
    expect(keyboard, "[SN01][SN01]");
    type(keyboard, PERSON, "[)>\03606\0351TL7\036\004\r", SCANNER);
    expect(keyboard, "[[)>\03606\0351TL7\036\004]");
}

static void test_scan_never_answers(Keyboard *keyboard, G_GNUC_UNUSED const void *data)
{
    type(keyboard, PERSON, " \r", SCANNER);
    type(keyboard, PERSON, "n \t", SCANNER);
    type(keyboard, PERSON, "ABCD< y\r", SCANNER);
    expect(keyboard, "[ ][n ][ABCD y]");
    type(keyboard, PERSON, "ABCD", SCANNER);
    type(keyboard, BURST_STUTTER_MS, " ", SCANNER);
    type(keyboard, BURST_STUTTER_MS, "E\r", SCANNER);
    expect(keyboard, "[ABCD E]");
    for (uint32_t gap = 5; gap <= BURST_SLOW_GAP_MS; gap += 5) {
        type(keyboard, PERSON, "SN24W0001\r", gap);
        expect(keyboard, "[SN24W0001]");
    }
}

static void test_broken_scans(Keyboard *keyboard, G_GNUC_UNUSED const void *data)
{
    type(keyboard, PERSON, "SN00", SCANNER);
    expect(keyboard, "[?]");
    type(keyboard, PERSON, "S", SCANNER);
    type(keyboard, BURST_SLOW_GAP_MS + 1, "N0001\r", SCANNER);
    expect(keyboard, "S[?]");
}

static void test_person(Keyboard *keyboard, G_GNUC_UNUSED const void *data)
{
    type(keyboard, PERSON, " n<\r\t", BURST_SLOW_GAP_MS + 1);
    expect(keyboard, " n<\r\t");
    type(keyboard, PERSON, " b", 1);
    expect(keyboard, "");

    Key held = key_for(" ");
    press(keyboard, held, PERSON);
    held.repeat = true;
    for (int i = 0; i < 5; i++)
        press(keyboard, held, i ? 25 : 500);
    expect(keyboard, "      ");

    type(keyboard, PERSON, "SN00\0331\r", SCANNER);
    expect(keyboard, "\033[SN001]");

    keyboard->typing = true;
    type(keyboard, PERSON, "SN", 20);
    type(keyboard, 90, "01\r", 20);
    expect(keyboard, "SN01\r");
}

static void set_up(Keyboard *keyboard, G_GNUC_UNUSED const void *data)
{
    /* The X server's clock wraps in mid-test. */
    *keyboard = (Keyboard){burst_new((BurstListener){note_key, note_scan, keyboard}),
                           g_string_new(NULL), .now = UINT32_MAX - 2 * PERSON};
}

static void tear_down(Keyboard *keyboard, G_GNUC_UNUSED const void *data)
{
    burst_free(keyboard->burst);
    g_string_free(keyboard->seen, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/burst/scans", Keyboard, NULL, set_up, test_scans, tear_down);
    g_test_add("/burst/never-answers", Keyboard, NULL, set_up, test_scan_never_answers, tear_down);
    g_test_add("/burst/broken", Keyboard, NULL, set_up, test_broken_scans, tear_down);
    g_test_add("/burst/person", Keyboard, NULL, set_up, test_person, tear_down);
    return g_test_run();
}
