#include "ui/cli/coverage_output.h"

#include "station/actions/language.h"
#include "station/run/coverage.h"
#include "ui/cli/cli.h"

#include <stdio.h>

enum {
    NAME_WIDTH = 24
};

static void print_json(const Procedure *procedure, const BenchFile *file, const GPtrArray *rows)
{
    int counts[COVERAGE_STATES];
    coverage_count(rows, counts);
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "part", procedure->part->full_name);
    json_text(json, "procedure", procedure->name);
    json_text(json, "bench", file ? bench_file_path(file) : NULL);
    for (CoverageState state = COVERAGE_STATES; state-- > 0;)
        json_integer(json, COVERAGE_WORDS[state].name, counts[state]);
    json_open_list(json, "requirements");
    for (guint i = 0; i < rows->len; i++) {
        json_open(json, NULL);
        requirement_add_json(json, rows->pdata[i]);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_state(const GPtrArray *rows, CoverageState state)
{
    const char *title = COVERAGE_WORDS[state].title;
    for (guint i = 0; i < rows->len; i++) {
        const Requirement *row = rows->pdata[i];
        if (row->state != state)
            continue;
        if (title)
            printf("\n%c%s\n", g_ascii_toupper(*title), title + 1);
        title = NULL;
        g_autofree char *name =
            g_strconcat(row->name, g_str_equal(row->kind, "rating") ? " rating" : "", NULL);
        fputs("  ", stdout);
        cli_print_cell(name, NAME_WIDTH);
        printf("%s (%s)\n", row->demand, row->origin);
        if (*row->how)
            printf("  %*s%s\n", NAME_WIDTH + 2, "", row->how);
    }
}

static void print_text(const Procedure *procedure, const BenchFile *file, const GPtrArray *rows)
{
    g_autofree char *summary = coverage_summary(rows);
    printf("%s by the procedure %s, ", procedure->part->full_name, procedure->name);
    if (file)
        printf("on the bench of %s\n", bench_file_path(file));
    else
        puts("on a whole bench without a camera, as there is no bench file");
    puts(summary);
    for (CoverageState state = COVERAGE_STATES; state-- > 0;)
        print_state(rows, state);
    putchar('\n');
}

bool coverage_output(const Part *part, const char *name, GError **error)
{
    g_autoptr(Procedure) procedure = procedure_load(cli_folders(), name, part, error);
    bool has_bench = places()->bench_is_named || g_file_test(cli.bench, G_FILE_TEST_EXISTS);
    g_autoptr(BenchFile) file = procedure && has_bench ? bench_file_load(cli.bench, error) : NULL;
    if (!procedure || (has_bench && !file))
        return false;
    g_autoptr(GPtrArray) rows =
        coverage_plan(procedure, file, file && bench_file_instrument(file, ROLE_CAMERA), NULL);
    (cli.json ? print_json : print_text)(procedure, file, rows);
    return true;
}
