#include "station/run/waiver.h"

#include "station/run/resolution.h"

#include <math.h>

/* The name for the tests at other supply voltages than the nominal one. */
static const char VDD_RANGE[] = "vdd_range";

static void add_name(RunResult *result, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(result->waived, name, g_str_equal, NULL))
        g_ptr_array_add(result->waived, g_strdup(name));
}

bool waiver_replaces(const Run *run, Ability ability, Call *call)
{
    const char *reason = bench_lacks(run->request->bench_file, ability);
    if (!reason)
        return false;
    const Reading read = call->reading;
    if (isfinite(read.value) && read.value != 0)
        g_snprintf(call->detail, sizeof call->detail, "waived, as %s (it read %s)", reason,
                   quantity_text(read.value, read.unit).text);
    else
        g_snprintf(call->detail, sizeof call->detail, "waived, as %s", reason);
    call->reading = (Reading){NAN, -INFINITY, INFINITY, read.unit};
    return true;
}

void waiver_skip(Run *run, Call *call)
{
    g_strlcpy(call->detail, "the piped input had no answer to its question", sizeof call->detail);
    call->reading = (Reading){NAN, -INFINITY, INFINITY, call->reading.unit};
    run->skipped = true;
}

void waiver_apply(Run *run, Measurement *measurement)
{
    const BenchFile *file = run->request->bench_file;
    bool starter = file && bench_file_is_starter(file);
    if (!(starter || run->skipped) || measurement->reading.low != -INFINITY ||
        measurement->reading.high != INFINITY)
        return;
    measurement->outcome = OUTCOME_NOT_MEASURED;
    measurement->required = false;
    if (!run->skipped)
        add_name(run->result, measurement->limit->name);
    run->skipped = false;
}

void waiver_list(const RunRequest *request, RunResult *result, GArray *records, GPtrArray *texts)
{
    const Procedure *procedure = request->procedure;
    const Part *part = procedure->part;
    const char *fixed_vdd = bench_lacks(request->bench_file, ABILITY_SET_VDD);
    if (fixed_vdd && part->vdd.min < part->vdd.max) {
        add_name(result, VDD_RANGE);
        g_array_append_vals(records, &(WaiverRecord){VDD_RANGE, fixed_vdd}, 1);
    }
    for (guint i = 0; i < part->limits->len; i++) {
        const Limit *limit = part->limits->pdata[i];
        char *reason = procedure_can_measure(procedure, limit->name, true)
                           ? resolution_waiver(request->bench_file, part, limit)
                           : NULL;
        if (!reason)
            continue;
        add_name(result, limit->name);
        g_ptr_array_add(texts, reason);
        g_array_append_vals(records, &(WaiverRecord){limit->name, reason}, 1);
    }
}
