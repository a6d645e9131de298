#include "db/modules.h"

#include "base/claim.h"
#include "db/sql.h"

/* Conditions on a view of runs: those of lot ?1, or those of its module ?2. */
#define OF_LOT " lot = ?1 AND ?2 IS NULL"
#define OF_MODULE(run) \
    " " run " IN (SELECT run FROM run_serials WHERE serial = ?2 AND lot = ?1) AND serial = ?2"

/* Lot ?1, the lot that it resubmits, and so on. */
#define FAMILY                                                                      \
    "WITH RECURSIVE family (uuid) AS (SELECT ?1 UNION SELECT resubmits FROM family" \
    " CROSS JOIN lots USING (uuid) WHERE resubmits IS NOT NULL)"

#define PART_NUMBER(part) "substr(" part ", 1, instr(" part " || ':', ':'))"

void module_record_clear(void *module)
{
    g_free(((ModuleRecord *)module)->serial);
    g_free(((ModuleRecord *)module)->delivery_fault);
}

#define RUNS_OF_MODULES(condition)                                                               \
    "SELECT serial, tick, void, this.run, simulated, verdict IS NULL,"                           \
    " coalesce((SELECT min(place) FROM failures WHERE run = this.run), place),"                  \
    " EXISTS (SELECT 1 FROM first_runs WHERE run = this.run AND NOT cut_short),"                 \
    " iif(verdict IS NULL, (SELECT min(class) FROM sound_failures WHERE run = this.run), class)" \
    "  IS 'critical',"                                                                           \
    " (SELECT kind FROM defects WHERE run = this.run AND rule IS NOT NULL"                       \
    "  AND instr(' ' || ?3 || ' ', ' ' || kind || ' ')),"                                        \
    " (SELECT coalesce(class, '') FROM counted_runs WHERE run = this.run),"                      \
    " cut_short IS NULL AND NOT EXISTS (SELECT 1 FROM failures WHERE run = this.run),"           \
    " iif(verdict = 'fail' AND coalesce((SELECT void FROM named_runs WHERE uuid = retests), 1)," \
    "  place, 0)"                                                                                \
    " FROM (SELECT * FROM measured_runs WHERE" condition ") AS this"                             \
    " CROSS JOIN setups ON hash = setup LEFT JOIN verdicts USING (run) ORDER BY tick, this.run"

/* Takes the columns of RUNS_OF_MODULES from `this.run` on. */
static void add_run(ModuleRecord *module, Rows *rows)
{
    Uuid run = rows_uuid(rows);
    *(rows_integer(rows) ? &module->simulated : &module->real) = true;
    module->being_tested |= rows_integer(rows) && claim_is_held(run.text);
    int place = (int)rows_integer(rows);
    if (place > 0 && (module->recorded_place == 0 || place < module->recorded_place))
        module->recorded_place = place;
    module->complete |= rows_integer(rows) != 0;
    module->critical |= rows_integer(rows) != 0;
    const char *delivery_fault = rows_text(rows);
    if (!module->delivery_fault)
        module->delivery_fault = g_strdup(delivery_fault);

    const char *counted_class = rows_text(rows);
    if (!counted_class)
        return;
    module->run = run;
    g_strlcpy(module->defect_class, counted_class, sizeof module->defect_class);
    module->is_of_format_7 = rows_integer(rows);
    module->format_7_place = (int)rows_integer(rows);
}

GArray *db_lot_modules(Db *db, const Uuid *lot, const char *serial, const char *delivery_faults,
                       GError **error)
{
    g_autoptr(GArray) modules = g_array_new(FALSE, FALSE, sizeof(ModuleRecord));
    g_array_set_clear_func(modules, module_record_clear);
    g_autoptr(GHashTable) ends = g_hash_table_new(g_str_hash, g_str_equal); /* index + 1 */
    g_auto(Rows) rows =
        sql_query(db, serial ? RUNS_OF_MODULES(OF_MODULE("run")) : RUNS_OF_MODULES(OF_LOT), "sss",
                  lot->text, serial, delivery_faults);
    while (rows_next(&rows)) {
        const char *name = rows_text(&rows);
        int64_t tick = rows_integer(&rows);
        guint end = GPOINTER_TO_UINT(g_hash_table_lookup(ends, name));
        if (end == 0) {
            ModuleRecord module = {g_strdup(name), .first_tick = tick};
            end = g_array_append_val(modules, module)->len;
            g_hash_table_insert(ends, module.serial, GUINT_TO_POINTER(end));
        }
        if (!rows_integer(&rows))
            add_run(&g_array_index(modules, ModuleRecord, end - 1), &rows);
    }

    /* A void run still gives the time at which its module came. A module with only void runs has no
     * place in the sample. */
    for (guint i = modules->len; i-- > 0;) {
        const ModuleRecord *module = &g_array_index(modules, ModuleRecord, i);
        if (!module->simulated && !module->real)
            g_array_remove_index(modules, i);
    }
    return sql_check(db, error) ? g_steal_pointer(&modules) : NULL;
}

static GStrv checked(Db *db, Rows rows, GError **error)
{
    g_auto(GStrv) texts = rows_all_texts(rows);
    return sql_check(db, error) ? g_steal_pointer(&texts) : NULL;
}

GStrv db_module_runs(Db *db, const Uuid *lot, const char *serial, bool with_void, GError **error)
{
    static const char sql[] = "SELECT uuid FROM named_runs WHERE" OF_MODULE(
        "uuid") " AND (?3 OR NOT void) ORDER BY tick, uuid";
    return checked(db, sql_query(db, sql, "ssi", lot->text, serial, with_void), error);
}

static void clear_earlier_lot(void *record)
{
    g_free(((EarlierLotRecord *)record)->serial);
    g_free(((EarlierLotRecord *)record)->lot);
}

/* `here` has each serial with the last moment at which it was seen in this lot. `seen` has its runs
 * and listings in other lots, and is nearly always empty. */
// clang-format off
#define EARLIER_LOTS(runs, listed) FAMILY "," \
    " here AS MATERIALIZED (SELECT serial, max(tick) AS last FROM (" \
    "  SELECT serial, tick FROM measured_runs WHERE" runs " AND NOT void UNION ALL" \
    "  SELECT serial, tick FROM lot_serials CROSS JOIN lots ON uuid = lot WHERE lot = ?1" listed \
    " ) GROUP BY serial)," \
    " seen AS MATERIALIZED (" \
    "  SELECT serial, last, lot, run FROM here CROSS JOIN run_serials USING (serial)" \
    "  WHERE lot != ?1 AND (SELECT serial FROM named_runs WHERE uuid = run AND NOT void)" \
    "   = here.serial UNION ALL" \
    "  SELECT serial, last, lot, NULL FROM here CROSS JOIN lot_serials USING (serial)" \
    "  WHERE lot != ?1)" \
    " SELECT serial, other.name, max(EXISTS (SELECT 1 FROM decided_runs" \
    "  CROSS JOIN setups ON hash = setup WHERE run = seen.run AND verdict = 'fail'" \
    "  AND tick < last AND simulated = ?3)) AS failed" \
    " FROM seen CROSS JOIN named_lots AS other ON other.uuid = seen.lot" \
    " CROSS JOIN lots AS this ON this.uuid = ?1" \
    " WHERE other.uuid NOT IN family" \
    " AND " PART_NUMBER("other.part") " = " PART_NUMBER("this.part") \
    " GROUP BY serial, other.uuid HAVING failed OR (other.tick < this.tick" \
    "  AND (SELECT decision FROM qa_lots WHERE uuid = other.uuid) = 'reject'" \
    "  AND coalesce((SELECT simulated FROM runs CROSS JOIN setups ON hash = setup" \
    "   WHERE lot = other.uuid), ?3) = ?3)" \
    " ORDER BY serial, other.tick"
// clang-format on

GArray *db_earlier_lots(Db *db, const Uuid *lot, const char *serial, bool simulated, GError **error)
{
    g_autoptr(GArray) records = g_array_new(FALSE, FALSE, sizeof(EarlierLotRecord));
    g_array_set_clear_func(records, clear_earlier_lot);
    g_auto(Rows) rows = sql_query(
        db, serial ? EARLIER_LOTS(OF_MODULE("run"), " AND serial = ?2") : EARLIER_LOTS(OF_LOT, ""),
        "ssi", lot->text, serial, simulated);
    while (rows_next(&rows)) {
        EarlierLotRecord record = {.serial = g_strdup(rows_text(&rows))};
        record.lot = g_strdup(rows_text(&rows));
        record.failed = rows_integer(&rows);
        g_array_append_val(records, record);
    }
    return sql_check(db, error) ? g_steal_pointer(&records) : NULL;
}

GStrv db_related_lots(Db *db, const Uuid *lot, GError **error)
{
    static const char sql[] =
        "WITH here AS MATERIALIZED (SELECT serial FROM run_serials WHERE lot = ?1"
        "  UNION SELECT serial FROM lot_serials WHERE lot = ?1)"
        " SELECT name FROM named_lots WHERE uuid != ?1 AND uuid IN ("
        "  SELECT lot FROM here CROSS JOIN run_serials USING (serial)"
        "  UNION SELECT lot FROM here CROSS JOIN lot_serials USING (serial)"
        "  UNION SELECT uuid FROM lots WHERE resubmits = ?1"
        "   OR name = (SELECT name FROM lots WHERE uuid = ?1)) ORDER BY tick";
    return checked(db, sql_query(db, sql, "s", lot->text), error);
}

/* Some of the house's measurements are stored only when they fail, such as `function`. For those
 * it is enough that their step was passed. */
GStrv db_unrepeated_measurements(Db *db, const Uuid *lot, GError **error)
{
    static const char sql[] = FAMILY
        ", failed_runs AS MATERIALIZED (SELECT run FROM family CROSS JOIN counted_runs ON lot = "
        "uuid"
        "  WHERE uuid != ?1 AND verdict = 'fail'),"
        " failed (name, step, is_house) AS MATERIALIZED ("
        "  SELECT limits.name, steps.name, origin = 'house' FROM failed_runs"
        "  CROSS JOIN steps USING (run) CROSS JOIN measurements USING (run, step)"
        "  CROSS JOIN limits ON hash = \"limit\" WHERE verdict = 'fail' AND outcome = 'fail'"
        "  UNION SELECT name, step, 1 FROM failed_runs CROSS JOIN failures USING (run)"
        "  WHERE step NOT IN (SELECT name FROM steps WHERE run = failures.run))"
        " SELECT DISTINCT name FROM failed WHERE NOT EXISTS ("
        "  SELECT 1 FROM runs CROSS JOIN measurements ON run = uuid"
        "  CROSS JOIN limits ON hash = \"limit\" WHERE lot = ?1 AND limits.name = failed.name"
        "  AND verdict IN ('pass', 'fail', 'recorded'))"
        " AND NOT (is_house AND EXISTS (SELECT 1 FROM runs CROSS JOIN steps ON run = uuid"
        "  WHERE lot = ?1 AND steps.name = failed.step AND outcome = 'pass')) ORDER BY name";
    return checked(db, sql_query(db, sql, "s", lot->text), error);
}

GStrv db_interrupted_lots(Db *db, GError **error)
{
    static const char sql[] =
        "SELECT name FROM named_lots AS this WHERE uuid IN ("
        "  SELECT lot FROM failures CROSS JOIN runs ON uuid = run WHERE position = 0"
        "  AND NOT EXISTS (SELECT 1 FROM verdicts WHERE run = failures.run))"
        " AND (SELECT plan_decision FROM qa_lots WHERE uuid = this.uuid) != 'reject'"
        " AND NOT EXISTS (SELECT 1 FROM actions WHERE lot = this.uuid AND kind = 'close')"
        " ORDER BY tick DESC LIMIT 20";
    return checked(db, sql_query(db, sql, ""), error);
}
