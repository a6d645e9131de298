#include "station/part/describe.h"

#include <math.h>

const char *const STRESS_KINDS[] = {"storage", "operation", "cycle", "guided", NULL};

/* In seconds. It is long enough for a test that ends on a Friday evening. */
static const double USUAL_INSPECT_WITHIN = 72 * 3600;

static double read_temperature(const Part *part, const Statement *statement, const char *key,
                               bool operating)
{
    double celsius = statement_quantity(statement, key, UNIT_CELSIUS);
    double min = operating ? part->operating.min : part->storage.min;
    double max = operating ? part->operating.max : part->storage.max;
    if (celsius < min || celsius > max)
        statement_refuse(statement, key, "`%s` is outside the %s range of %s to %s", key,
                         operating ? "operating" : "storage", quantity_text(min, UNIT_CELSIUS).text,
                         quantity_text(max, UNIT_CELSIUS).text);
    return celsius;
}

static double read_duration(const Statement *statement, const char *key)
{
    double seconds = statement_positive(statement, key, UNIT_SECOND);
    if (seconds > 365 * 24 * 3600.0)
        statement_refuse(statement, key, "`%s` is over a year", key);
    return seconds;
}

static char *read_soak(const Part *part, const Statement *statement, Stress *stress)
{
    statement_check_keys(statement, "kind at duration recovery inspect_within section origin");
    stress->at = read_temperature(part, statement, "at", stress->kind == STRESS_OPERATION);
    stress->duration = read_duration(statement, "duration");
    return g_strdup_printf("%s at %s for %s", STRESS_KINDS[stress->kind],
                           quantity_text(stress->at, UNIT_CELSIUS).text,
                           duration_text(stress->duration).text);
}

static char *read_cycle(const Part *part, const Statement *statement, Stress *stress)
{
    statement_check_keys(
        statement, "kind low high duration pause cycles recovery inspect_within section origin");
    stress->low = read_temperature(part, statement, "low", false);
    stress->high = read_temperature(part, statement, "high", false);
    stress->duration = read_duration(statement, "duration");
    stress->pause = read_duration(statement, "pause");
    stress->cycles = statement_integer(statement, "cycles", 1, 1000);
    if (stress->low >= stress->high)
        statement_refuse(statement, "low", "`low` must be below `high`");
    return g_strdup_printf(
        "%d cycles of %s at %s and at %s, with %s at 25 °C between", stress->cycles,
        duration_text(stress->duration).text, quantity_text(stress->low, UNIT_CELSIUS).text,
        quantity_text(stress->high, UNIT_CELSIUS).text, duration_text(stress->pause).text);
}

static void read_stress(Part *part, const Statement *statement)
{
    Stress stress = {
        .name = g_strdup(statement->name),
        .kind = (StressKind)statement_choice(statement, "kind", STRESS_KINDS),
        .origin = statement_origin(statement, part->name),
        .at = NAN,
        .low = NAN,
        .high = NAN,
        .duration = NAN,
        .pause = NAN,
        .recovery =
            statement_find(statement, "recovery") ? read_duration(statement, "recovery") : 0,
        .inspect_within = statement_find(statement, "inspect_within")
                              ? read_duration(statement, "inspect_within")
                              : USUAL_INSPECT_WITHIN,
    };
    if (!part_is_name(statement->name))
        statement_refuse(statement, NULL,
                         "a name may have only lower-case letters, digits and underscores");
    if (stress.kind == STRESS_GUIDED) {
        statement_check_keys(statement, "kind text recovery inspect_within section origin");
        stress.text = g_strdup(statement_text(statement, "text"));
    } else {
        stress.text =
            (stress.kind == STRESS_CYCLE ? read_cycle : read_soak)(part, statement, &stress);
    }
    g_array_append_val(part->stresses, stress);
}

const Stress *part_stress(const Part *part, const char *name)
{
    for (guint i = 0; i < part->stresses->len; i++)
        if (g_str_equal(g_array_index(part->stresses, Stress, i).name, name))
            return &g_array_index(part->stresses, Stress, i);
    return NULL;
}

void describe_stresses(Part *part, Script *script)
{
    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "stress"))
            read_stress(part, statement);
    }
}
