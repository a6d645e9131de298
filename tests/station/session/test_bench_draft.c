/* The set-up's changes to a bench file. */
#include "station/session/bench_draft.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <unistd.h>

static const char *const FOLDERS[] = {NULL};

#define HEAD "# Ours.\n[Bench]\n  Name = \"Old\"  ; by the door\n\n[controller]\nport=/dev/a\n\n"
#define SUPPLY "[supply]\ndriver=scpi\nconn=/dev/s\nvop=1\nvdd=2 # red\nbacklight=3\n\n"
#define REST                                              \
    "[meter]\ndriver=scpi\nconn=/dev/m\nsettle=50 ms\n\n" \
    "[analyser]\ndriver=fx2lafw\nconn=1.2\nrate=12 MHz\nchannels=E"

static char *read_all(const char *path)
{
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, NULL);
    return text;
}

static bool set(BenchDraft *draft, const char *section, const char *key, const char *value,
                GError **error)
{
    return bench_draft_change(draft, (BenchSetting[]){{section, key, value}, {0}}, error);
}

static void keeps_the_rest(void)
{
    g_autofree char *path = scratch_file("kept.ini", HEAD SUPPLY REST);
    g_autofree char *link = scratch_path("link.ini");
    g_assert_cmpint(symlink(path, link), ==, 0);
    g_autoptr(BenchDraft) draft = bench_draft_new(link, FOLDERS);
    g_assert_true(set(draft, "bench", "name", "New", NULL));
    const BenchSetting second[] = {{"supply 2", "driver", "scpi"},
                                   {"supply 2", "conn", "/dev/t"},
                                   {"supply 2", "vdd", "1"},
                                   {0}};
    g_assert_true(bench_draft_change(draft, second, NULL));
    g_autofree char *text = read_all(path);
    g_assert_cmpstr(text, ==,
                    "# Ours.\n[Bench]\n  Name = New  ; by the door\n\n[controller]\nport=/dev/a\n\n"
                    "[supply]\ndriver=scpi\nconn=/dev/s\nvop=1\n# red\nbacklight=3\n\n" REST
                    "\n\n[supply 2]\ndriver=scpi\nconn=/dev/t\nvdd=1\n");
}

static void refuses_to_spoil(void)
{
    static const char *const WRONG[][4] = {
        {"meter", "conn", "tcp-raw/host", "tcp-raw/HOST/PORT"},
        {"meter", NULL, NULL, "meter"},
        {"bench", "name", "A\nsimulated=true", "cannot be saved"},
        {"bench", "name", "Bench # 2", "cannot be saved"},
    };
    g_autofree char *path = scratch_file("sound.ini", HEAD SUPPLY REST);
    g_autoptr(BenchDraft) draft = bench_draft_new(path, FOLDERS);
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(set(draft, WRONG[i][0], WRONG[i][1], WRONG[i][2], &error));
        assert_error_says(error, WRONG[i][3]);
        g_autofree char *text = read_all(path);
        g_assert_cmpstr(text, ==, HEAD SUPPLY REST);
    }
}

static void waits_until_complete(void)
{
    g_autofree char *path = scratch_path("new/bench.ini");
    g_autofree char *known = scratch_file(
        "known.ini",
        "[bench]\nsimulated=yes\n[controller]\nport=/dev/sim\n[handler]\naddress=127.0.0.1:1\n");
    g_autoptr(BenchDraft) draft = bench_draft_new(path, FOLDERS);
    g_assert_true(bench_draft_choose_fixture(draft, true, NULL));
    assert_text_holds(draft->problem, "[controller]");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    g_assert_true(bench_draft_choose_port(draft, "/dev/sim", known, NULL));
    g_autofree char *simulated = read_all(path);
    assert_text_holds(simulated, "simulated=true");
    g_assert_true(bench_draft_choose_port(draft, "/dev/real", known, NULL));
    g_autofree char *real = read_all(path);
    g_assert_null(strstr(real, "simulated=") ?: strstr(real, "handler"));

    g_assert_true(bench_draft_choose_fixture(draft, false, NULL));
    g_assert_true(draft->unsaved);
    g_autofree char *still = read_all(path);
    g_assert_cmpstr(still, ==, real);
}

static void lists_ports(void)
{
    g_autofree char *usb = scratch_file("dev/ttyUSB0", ""), *mega = scratch_file("dev/ttyACM0", "");
    g_autofree char *other = scratch_file("dev/serial/by-id/usb-ACME", "");
    g_autofree char *named = scratch_path("dev/serial/by-id/usb-Arduino_Mega");
    g_autofree char *console = scratch_file("dev/tty1", ""), *devices = scratch_path("dev");
    g_assert_cmpint(symlink(mega, named), ==, 0);
    g_autoptr(BenchDraft) draft = bench_draft_new("none", FOLDERS);
    g_auto(GStrv) ports = bench_draft_ports(draft, devices, NULL);
    const char *expected[] = {named, other, usb, NULL};
    g_assert_cmpstrv(ports, expected);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bench-draft/keeps-the-rest", keeps_the_rest);
    g_test_add_func("/bench-draft/refuses-to-spoil", refuses_to_spoil);
    g_test_add_func("/bench-draft/waits-until-complete", waits_until_complete);
    g_test_add_func("/bench-draft/lists-ports", lists_ports);
    return g_test_run();
}
