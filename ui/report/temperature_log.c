#include "ui/report/temperature_log.h"

#include "base/quantity.h"
#include "db/temperatures.h"

#include <math.h>

#define HEADER "taken_at,run,step,phase,set_point,chamber,module,soak,soaked,simulated\n"

static ShortText cell(double value)
{
    return isnan(value) ? (ShortText){""} : number_text(round(value * 100) / 100 + 0.0);
}

/* No cell holds a user's text, so none needs quoting. */
static void add_row(const TemperatureRecord *it, void *csv)
{
    g_string_append_printf(csv, "%s,%s,%s,%s,%s,%s,%s,%d,%s,%d\n", it->taken_at, it->run,
                           cell(it->step < 0 ? NAN : (double)it->step).text, it->phase,
                           cell(it->set_point).text, cell(it->chamber).text, cell(it->module).text,
                           it->progress.soak, cell(it->progress.soaked).text, it->simulated);
}

GBytes *temperature_log_to_csv(Db *db, const Uuid *lot, const char *serial, GError **error)
{
    g_autoptr(GString) csv = g_string_new(HEADER);
    if (!db_read_temperatures(db, lot, serial, add_row, csv, error))
        return NULL;
    if (csv->len > strlen(HEADER))
        return g_string_free_to_bytes(g_steal_pointer(&csv));
    fail(error, ERROR_INPUT, "no run of \"%s\" in this lot has a temperature log", serial);
    return NULL;
}
