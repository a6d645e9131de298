/* lcdqa temperatures: a module's temperature log. */
#include "db/temperatures.h"

#include "base/quantity.h"
#include "db/lots.h"
#include "ui/cli/commands.h"

#include <math.h>
#include <stdio.h>

static void print_json(const TemperatureRecord *it)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "taken_at", it->taken_at);
    json_text(json, "run", it->run);
    json_number(json, "step", it->step < 0 ? NAN : (double)it->step);
    json_text(json, "step_name", it->step_name);
    json_text(json, "phase", it->phase);
    json_number(json, "set_point", it->set_point);
    json_number(json, "chamber", it->chamber);
    json_number(json, "module", it->module);
    json_integer(json, "soak", it->progress.soak);
    json_number(json, "soaked", it->progress.soaked);
    json_bool(json, "simulated", it->simulated);
    json_close(json);
    cli_print_json(json);
}

static ShortText cell(double value)
{
    return isnan(value) ? (ShortText){""} : number_text(round(value * 100) / 100 + 0.0);
}

/* No cell holds a user's text, so none needs quoting. */
static void print_row(const TemperatureRecord *it, void *rows)
{
    bool first = (*(size_t *)rows)++ == 0;
    if (cli.json) {
        print_json(it);
        return;
    }
    if (first)
        puts("taken_at,run,step,phase,set_point,chamber,module,soak,soaked,simulated");
    printf("%s,%s,%s,%s,%s,%s,%s,%d,%s,%d\n", it->taken_at, it->run,
           cell(it->step < 0 ? NAN : (double)it->step).text, it->phase, cell(it->set_point).text,
           cell(it->chamber).text, cell(it->module).text, it->progress.soak,
           cell(it->progress.soaked).text, it->simulated);
}

static ExitStatus run(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    size_t rows = 0;
    if (!lot || !db_read_temperatures(db, &lot->uuid, arguments[1], print_row, &rows, error))
        return EXIT_UNDECIDED;
    if (rows == 0)
        fail(error, ERROR_INPUT, "no run of \"%s\" in this lot has a temperature log",
             arguments[1]);
    return rows > 0 ? EXIT_DONE : EXIT_USAGE;
}

const Command command_temperatures = {
    .name = "temperatures",
    .arguments = "LOT SERIAL",
    .summary = "Print a module's temperature log as CSV",
    .min_arguments = 2,
    .max_arguments = 2,
    .run = run,
};
