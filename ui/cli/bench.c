/* lcdqa bench: lists the instruments, tests the empty fixture, and flashes its controller. */
#include "station/session/bench_session.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static void print_json(const BenchFile *file, const Readiness *it)
{
    const Calibration *calibration = bench_file_calibration(file, it->role);
    g_autofree char *accuracy = calibration ? calibration_accuracy_text(calibration) : NULL;
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "role", it->role);
    json_bool(json, "ready", it->ready);
    json_text(json, "problem", it->ready ? NULL : it->text);
    json_text(json, "driver", it->info ? it->info->driver : NULL);
    json_text(json, "identity", it->info ? it->info->identity : NULL);
    json_text(json, "serial", it->info ? it->info->serial : NULL);
    json_text(json, "calibrated", calibration ? calibration->calibrated : NULL);
    json_text(json, "due", calibration ? calibration->due : NULL);
    json_text(json, "accuracy", it->info ? it->info->accuracy : accuracy);
    json_text(json, "data_file", it->info ? it->info->data_file : NULL);
    json_bool(json, "simulated", bench_file_simulated(file));
    json_close(json);
    cli_print_json(json);
}

static void print_row(const BenchFile *file, const Readiness *it)
{
    const Calibration *calibration = bench_file_calibration(file, it->role);
    cli_print_cell(it->role, 13);
    cli_print_cell(it->ready ? "ready" : "NOT READY", 11);
    fputs(it->text, stdout);
    if (it->ready && it->info && *it->info->serial)
        printf(", serial %s", it->info->serial);
    if (it->ready && calibration && calibration->due)
        printf(", calibration due %s", calibration->due);
    else if (it->ready && calibration)
        fputs(", no calibration on record", stdout);
    if (it->ready && it->info && it->info->data_file) {
        g_autofree char *name = g_path_get_basename(it->info->data_file);
        printf(", described by %s", name);
    }
    putchar('\n');
}

static void print_heading(const BenchFile *file)
{
    if (!cli.json)
        printf("%s%s\n", bench_file_name(file),
               bench_file_simulated(file) ? " (SIMULATED bench)" : "");
}

/* A bench is built before its first lot, so there may be no database yet. */
static ExitStatus list(G_GNUC_UNUSED char **arguments, GError **error)
{
    bool has_records = g_file_test(cli.db, G_FILE_TEST_EXISTS);
    g_autoptr(Db) db = has_records ? db_open(cli.db, DB_EXISTING, error) : NULL;
    g_autoptr(BenchSession) session =
        *error ? NULL : bench_session_new(db, cli.bench, cli_folders(), error);
    if (!session)
        return EXIT_USAGE;
    bool ready = bench_session_connect(session, NULL);
    g_autoptr(GArray) all = bench_session_readiness(session);
    print_heading(session->file);
    for (guint i = 0; i < all->len; i++) {
        const Readiness *it = &g_array_index(all, Readiness, i);
        (cli.json ? print_json : print_row)(session->file, it);
        ready &= it->ready;
    }
    return ready ? EXIT_DONE : EXIT_UNDECIDED;
}

static const char *check_verdict(const SelfCheck *check)
{
    return !check->made ? "skipped" : check->findings->len > 0 ? "fail" : "pass";
}

static void print_test_json(const SelfTest *test, bool passed)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "verdict", passed ? "pass" : "fail");
    json_integer(json, "adapter", test->adapter);
    json_open_list(json, "checks");
    for (const SelfCheck *check = test->checks; check < test->checks + SELF_CHECKS; check++) {
        json_open(json, NULL);
        json_text(json, "name", check->name);
        json_text(json, "verdict", check_verdict(check));
        json_open_list(json, "findings");
        for (guint i = 0; i < check->findings->len; i++)
            json_text(json, NULL, check->findings->pdata[i]);
        json_close_list(json);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_test(const SelfTest *test, bool passed)
{
    for (const SelfCheck *check = test->checks; check < test->checks + SELF_CHECKS; check++) {
        printf("  %s: %s\n", check->name, check_verdict(check));
        for (guint i = 0; i < check->findings->len; i++)
            printf("    %s\n", (const char *)check->findings->pdata[i]);
    }
    if (test->adapter)
        printf("Adapter %d is fitted.\n", test->adapter);
    else
        puts("No adapter was read.");
    puts(passed ? "PASS" : "FAIL: correct the first fault, and test again");
}

static ExitStatus self_test(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(BenchSession) session = bench_session_new(NULL, cli.bench, cli_folders(), error);
    g_autoptr(SelfTest) test = session ? bench_session_self_test(session, error) : NULL;
    if (!test)
        return EXIT_UNDECIDED;
    bool passed = self_test_passed(test);
    print_heading(session->file);
    (cli.json ? print_test_json : print_test)(test, passed);
    return passed ? EXIT_DONE : EXIT_FAIL;
}

static ExitStatus flash(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(BenchSession) session = bench_session_new(NULL, cli.bench, cli_folders(), error);
    g_autofree char *version = session ? bench_session_flash(session, error) : NULL;
    if (!version)
        return EXIT_UNDECIDED;
    if (!cli.json) {
        printf("The controller now runs firmware %s.\n", version);
        return EXIT_DONE;
    }
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "firmware", version);
    json_close(json);
    cli_print_json(json);
    return EXIT_DONE;
}

const Command command_bench = {
    .name = "bench",
    .arguments = "[test|flash|reference]",
    .summary = "List the instruments, their calibration and whether they are ready",
    .run = list,
};

const Command command_bench_test = {
    .name = "bench test",
    .arguments = "",
    .summary = "Test the wiring, relays and analyser channels, with no module fitted",
    .run = self_test,
};

const Command command_bench_flash = {
    .name = "bench flash",
    .arguments = "",
    .summary = "Write the firmware to the fixture controller, with avrdude",
    .run = flash,
};
