#include "station/session/readiness.h"

#include "base/units_file.h"
#include "station/run/resolution.h"
#include "station/run/traceability.h"

static void clear_readiness(void *readiness)
{
    g_free(((Readiness *)readiness)->text);
}

static void add(GArray *all, Readiness it)
{
    guint place = 0;
    while (place < all->len && (it.ready || !g_array_index(all, Readiness, place).ready))
        place++;
    g_array_insert_val(all, place, it);
}

GArray *readiness_list(const BenchFile *file, const Bench *bench, Db *db)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(Readiness));
    g_array_set_clear_func(all, clear_readiness);
    size_t count = 0;
    const InstrumentFault *faults = bench_faults(bench, &count);
    for (size_t i = 0; i < count; i++)
        add(all, (Readiness){faults[i].role, false, g_strdup(faults[i].message), NULL});

    const InstrumentInfo *connected = bench_instruments(bench, &count);
    for (size_t i = 0; i < count; i++) {
        const InstrumentInfo *it = &connected[i];
        char *objection = traceability_objection(it->role, bench_file_calibration(file, it->role),
                                                 traceability_today().text);
        add(all,
            (Readiness){it->role, !objection, objection ? objection : g_strdup(it->identity), it});
    }

    const ReferenceSetup *reference = bench_file_reference(file);
    g_autoptr(GError) due = NULL;
    if (reference && reference_holds(file, db, &due))
        add(all, (Readiness){"reference", true,
                             g_strdup_printf("%s has passed its check", reference->serial), NULL});
    else if (reference)
        add(all, (Readiness){"reference", false, g_strdup(due->message), NULL});
    return all;
}

BenchFile *readiness_load(const char *path, const char *const *folders, Reference **reference,
                          GError **error)
{
    g_autoptr(BenchFile) file = units_read(folders, error) ? bench_file_load(path, error) : NULL;
    if (!file || !resolution_check_names(file, error))
        return NULL;
    if (bench_file_reference(file) && !(*reference = reference_load(file, folders, error)))
        return NULL;
    return g_steal_pointer(&file);
}
