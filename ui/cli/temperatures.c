/* lcdqa temperatures: a module's temperature log. */
#include "db/temperatures.h"

#include "db/lots.h"
#include "ui/cli/commands.h"
#include "ui/report/temperature_log.h"

#include <math.h>
#include <stdio.h>

static void print_json(const TemperatureRecord *it, G_GNUC_UNUSED void *data)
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

static ExitStatus run(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    g_autoptr(GBytes) csv =
        lot ? temperature_log_to_csv(db, &lot->uuid, arguments[1], error) : NULL;
    if (!csv)
        return EXIT_USAGE;
    if (cli.json)
        return db_read_temperatures(db, &lot->uuid, arguments[1], print_json, NULL, error)
                   ? EXIT_DONE
                   : EXIT_UNDECIDED;
    fwrite(g_bytes_get_data(csv, NULL), 1, g_bytes_get_size(csv), stdout);
    return EXIT_DONE;
}

const Command command_temperatures = {
    .name = "temperatures",
    .arguments = "LOT SERIAL",
    .summary = "Print a module's temperature log as CSV",
    .min_arguments = 2,
    .max_arguments = 2,
    .run = run,
};
