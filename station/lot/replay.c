#include "station/lot/replay.h"

#include "db/history.h"
#include "station/inspection/cosmetic/judge.h"
#include "station/lot/rules.h"

#include <math.h>
#include <string.h>

/* What a revision makes of one stored measurement. */
typedef struct {
    DefectClass defect_class;
    bool unresolved;
} ReplayResult;

static bool same_bound(double one, double other)
{
    return (isnan(one) && isnan(other)) || one == other;
}

static bool same_limit(const LimitRecord *stored, const Limit *limit)
{
    return same_bound(stored->min, limit->min) && same_bound(stored->max, limit->max) &&
           same_bound(stored->floor, limit->floor) && same_bound(stored->ceiling, limit->ceiling) &&
           defect_class_from_name(stored->defect_class) == limit->defect_class;
}

/* A blemish that the revision does not know, or lacks a size for, leaves the module unresolved. */
static ReplayResult judge_blemishes(const Part *part, const StepRecord *step)
{
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    for (guint i = 0; i < step->defects->len; i++) {
        const DefectRecord *it = &g_array_index(step->defects, DefectRecord, i);
        Defect defect = defect_blemish(it->kind, it->length_mm, it->width_mm, it->x_mm, it->y_mm);
        if (isnan(it->x) && isnan(it->y))
            g_array_append_val(defects, defect);
    }
    g_autoptr(CosmeticVerdict) verdict =
        cosmetic_judge(part, (Defect *)(void *)defects->data, defects->len, NULL);
    if (!verdict)
        return (ReplayResult){.unresolved = true};
    return (ReplayResult){verdict->defect_class, verdict->outcome == OUTCOME_UNRESOLVED};
}

/* `name` is the measurement's, without its stage. One that the part file does not give, such as
 * `function`, stays as it was. */
static ReplayResult judge_measurement(const Procedure *procedure, const StepRecord *step,
                                      const MeasurementRecord *it, const char *name)
{
    ReplayResult stored = {.defect_class = defect_class_from_name(it->defect_class)};
    const Limit *limit = part_limit(procedure->part, name);
    if (g_str_equal(it->verdict, outcome_name(OUTCOME_NOT_MEASURED)))
        return stored;
    if (!limit)
        return g_str_equal(it->limit.origin, "house") ? stored : (ReplayResult){0};
    if (!procedure_can_measure(procedure, name, true))
        return (ReplayResult){0};
    if (g_str_equal(name, "cosmetic"))
        return judge_blemishes(procedure->part, step);
    if (same_limit(&it->limit, limit))
        return stored;
    if (!g_str_equal(it->limit.unit, unit_symbol(limit->unit)))
        return (ReplayResult){.unresolved = true};

    Reading reading = isnan(it->low) && isnan(it->high)
                          ? reading_exact(it->value, limit->unit)
                          : (Reading){it->value, isnan(it->low) ? -INFINITY : it->low,
                                      isnan(it->high) ? INFINITY : it->high, limit->unit};
    Outcome outcome = limit_judge(limit, reading);
    return (ReplayResult){outcome == OUTCOME_FAIL ? limit->defect_class : DEFECT_NONE,
                          outcome == OUTCOME_UNRESOLVED};
}

/* Adds the names that the run measured to `made`, and those whose result changes to `causes`. */
static ReplayResult judge_run(const Procedure *procedure, const StoredRun *run, GHashTable *made,
                              GString *causes)
{
    ReplayResult worst = {0};
    for (guint s = 0; s < run->steps->len; s++) {
        const StepRecord *step = &g_array_index(run->steps, StepRecord, s);
        for (guint m = 0; m < step->measurements->len; m++) {
            const MeasurementRecord *it = &g_array_index(step->measurements, MeasurementRecord, m);
            g_autofree char *name = g_strndup(it->limit.name, strcspn(it->limit.name, "@"));
            ReplayResult result = judge_measurement(procedure, step, it, name);
            if (result.unresolved ||
                result.defect_class != defect_class_from_name(it->defect_class))
                g_string_append_printf(causes, "%s%s", causes->len ? ", " : "", it->limit.name);
            worst.defect_class = MAX(worst.defect_class, result.defect_class);
            worst.unresolved |= result.unresolved;
            g_hash_table_add(made, g_strdup(it->limit.name));
        }
    }
    return worst;
}

static const char *verdict_of(const ModuleRecord *module)
{
    return *module->defect_class ? module->defect_class : module->complete ? "pass" : "undecided";
}

/* A run that ended at a failure which the revision would pass leaves its module undecided. */
static void replay_run(LotReplay *replay, Standing *standing, const Procedure *procedure,
                       const StoredRun *run, GHashTable *made)
{
    ModuleRecord *module = (ModuleRecord *)standing_find(standing, run->serial);
    g_autoptr(GString) causes = g_string_new(NULL);
    ReplayResult result = judge_run(procedure, run, made, causes);
    if (!module || causes->len == 0)
        return;
    g_autofree char *before = g_strdup(verdict_of(module));
    g_strlcpy(module->defect_class, defect_class_name(result.defect_class) ?: "",
              sizeof module->defect_class);
    module->critical = result.defect_class == DEFECT_CRITICAL;
    module->complete &= !result.unresolved;
    if (!g_str_equal(before, verdict_of(module)))
        g_ptr_array_add(replay->modules, g_strdup_printf("%s: %s in place of %s (%s)", run->serial,
                                                         verdict_of(module), before, causes->str));
}

LotReplay *lot_replay(Db *db, const LotRecord *lot, const Procedure *procedure, GError **error)
{
    g_autoptr(Standing) standing = standing_read(db, lot, error);
    g_autoptr(History) history = standing ? db_lot_history(db, &lot->uuid, error) : NULL;
    if (!history)
        return NULL;
    policy_findings_clear(&standing->evidence.policy);
    standing->evidence.stored.rules = RULES_EDITION;
    rules_decide(standing, lot);

    LotReplay *replay = g_new(LotReplay, 1);
    *replay = (LotReplay){g_strdup(lot->name), standing->by_plan,
                          .modules = g_ptr_array_new_with_free_func(g_free),
                          .unknown = g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(GHashTable) made = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < history->runs->len; i++)
        if (g_array_index(history->runs, StoredRun, i).counts)
            replay_run(replay, standing, procedure, &g_array_index(history->runs, StoredRun, i),
                       made);
    rules_decide(standing, lot);
    replay->after = standing->by_plan;

    for (guint i = 0; i < procedure->measures->len; i++) {
        const Limit *limit = procedure->measures->pdata[i];
        if (!g_hash_table_contains(made, limit->name))
            g_ptr_array_add(replay->unknown, g_strdup(limit->name));
    }
    return replay;
}

void lot_replay_free(LotReplay *replay)
{
    g_free(replay->lot);
    g_ptr_array_unref(replay->modules);
    g_ptr_array_unref(replay->unknown);
    g_free(replay);
}
