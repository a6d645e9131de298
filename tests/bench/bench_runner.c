/* The station's own cost for a module: 20 steps and 100 measurements with no instrument, stored as
 * they end. The baseline is SQLite alone, writing as many rows in as many commits. */
#include "station/actions/language.h"
#include "station/run/run.h"
#include "tests/support/files.h"
#include "tests/support/stopwatch.h"

#include <sqlite3.h>
#include <stdio.h>

enum {
    MODULES = 2000,
    STEPS = 20,
    EACH = 5,
};

static void report(const char *what, double cpu, double wall)
{
    printf("%-40s %5.2f ms of CPU, %5.2f ms in all, a module\n", what,
           (cpu_seconds() - cpu) * 1e3 / MODULES, (wall_seconds() - wall) * 1e3 / MODULES);
}

static char *write_part(void)
{
    g_autofree char *shipped = source_path("procedures/parts/WG12864A-TMC-V.lua");
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(shipped, &text, NULL, NULL));
    g_autoptr(GString) part = g_string_new(text);
    for (int i = 0; i < STEPS * EACH; i++)
        g_string_append_printf(part,
                               "limit('reading_%d', { min = '1 V', max = '2 V', condition = 'any', "
                               "origin = 'house' })\n",
                               i);
    return scratch_file("part.lua", part->str);
}

static char *write_procedure(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int step = 0; step < STEPS; step++) {
        g_string_append_printf(text, "step('Step %d', { measures = {", step);
        for (int i = 0; i < EACH; i++)
            g_string_append_printf(text, "'reading_%d', ", step * EACH + i);
        g_string_append(text, "} }, function()\n");
        for (int i = 0; i < EACH; i++)
            g_string_append_printf(text, "measure('reading_%d', '1.%d V')\n", step * EACH + i,
                                   step + i);
        g_string_append(text, "end)\n");
    }
    return scratch_file("procedure.lua", text->str);
}

static void time_station(void)
{
    g_autofree char *shipped = source_path("procedures"), *path = scratch_path("station.db");
    g_autofree char *part_file = write_part(), *procedure_file = write_procedure();
    const char *folders[] = {shipped, NULL};
    g_autoptr(GError) error = NULL;
    g_autoptr(Part) part = part_load(folders, part_file, &error);
    g_autoptr(Procedure) procedure =
        part ? procedure_load(folders, procedure_file, part, &error) : NULL;
    g_assert_no_error(error);
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);

    double cpu = cpu_seconds(), wall = wall_seconds();
    for (int i = 0; i < MODULES; i++) {
        g_autofree char *serial = g_strdup_printf("SN%06d", i);
        RunRequest request = {db, .serial = serial, .procedure = procedure,
                              .operator_name = "bench"};
        g_autoptr(RunResult) result = run_module(&request, NULL);
        g_assert_cmpint(result->verdict, ==, VERDICT_PASS);
    }
    report("lcdqa", cpu, wall);
}

static void time_sqlite(void)
{
    g_autofree char *path = scratch_path("plain.db");
    sqlite3 *db = NULL;
    sqlite3_stmt *insert = NULL;
    sqlite3_open(path, &db);
    sqlite3_exec(db, "PRAGMA journal_mode = WAL; CREATE TABLE rows (name TEXT, value REAL)", NULL,
                 NULL, NULL);
    sqlite3_prepare_v2(
        db, "INSERT INTO rows SELECT 'reading', 1.5 FROM (VALUES (1), (2), (3), (4), (5), (6))", -1,
        &insert, NULL);

    double cpu = cpu_seconds(), wall = wall_seconds();
    for (int i = 0; i < MODULES; i++) {
        sqlite3_exec(db, "PRAGMA synchronous = NORMAL", NULL, NULL, NULL);
        for (int commit = 0; commit < STEPS + 2; commit++) {
            if (commit == STEPS + 1)
                sqlite3_exec(db, "PRAGMA synchronous = FULL", NULL, NULL, NULL);
            g_assert_cmpint(sqlite3_step(insert), ==, SQLITE_DONE);
            sqlite3_reset(insert);
        }
    }
    report("baseline: SQLite, one table, no index", cpu, wall);
    sqlite3_finalize(insert);
    sqlite3_close(db);
}

int main(void)
{
    time_station();
    time_sqlite();
    return 0;
}
