#include "db/history.h"

#include "base/claim.h"
#include "db/sql.h"

typedef struct {
    Db *db;
    History *history;
    GHashTable *setups, *limits; /* by hash, so that each is read once */
} HistoryReader;

static const char *keep(HistoryReader *reader, Rows *rows)
{
    return rows_keep(rows, reader->history->texts);
}

#define NEW_ARRAY(type) g_array_new(FALSE, TRUE, sizeof(type))

/* Appends an element of zeros, and returns it. */
static void *grow(GArray *array)
{
    g_array_set_size(array, array->len + 1);
    return array->data + (size_t)(array->len - 1) * g_array_get_element_size(array);
}

static void read_setup_lists(HistoryReader *reader, const char *hash, StoredSetup *setup)
{
    g_auto(Rows) sources = sql_query(
        reader->db, "SELECT name, content FROM setup_sources WHERE setup = ? ORDER BY position",
        "s", hash);
    while (rows_next(&sources)) {
        SourceHash *it = grow(setup->sources);
        it->name = keep(reader, &sources);
        it->hash = keep(reader, &sources);
    }
    g_auto(Rows) instruments =
        sql_query(reader->db,
                  "SELECT role, driver, identity, serial, calibrated, due, accuracy FROM "
                  "setup_instruments WHERE setup = ? ORDER BY role",
                  "s", hash);
    while (rows_next(&instruments)) {
        InstrumentRecord *it = grow(setup->instruments);
        it->role = keep(reader, &instruments);
        it->driver = keep(reader, &instruments);
        it->identity = keep(reader, &instruments);
        it->serial = keep(reader, &instruments);
        it->calibrated = keep(reader, &instruments);
        it->due = keep(reader, &instruments);
        it->accuracy = keep(reader, &instruments);
    }
    g_auto(Rows) waivers = sql_query(
        reader->db, "SELECT subject, reason FROM setup_waivers WHERE setup = ? ORDER BY position",
        "s", hash);
    while (rows_next(&waivers)) {
        WaiverRecord *it = grow(setup->waivers);
        it->subject = keep(reader, &waivers);
        it->reason = keep(reader, &waivers);
    }
    g_auto(Rows) notes =
        sql_query(reader->db,
                  "SELECT kind, subject, detail FROM setup_notes WHERE setup = ? ORDER BY position",
                  "s", hash);
    while (rows_next(&notes)) {
        SetupNoteRecord *it = grow(setup->notes);
        it->kind = keep(reader, &notes);
        it->subject = keep(reader, &notes);
        it->detail = keep(reader, &notes);
    }
}

/* Moves to a row that must exist. It can be missing only if someone has edited the file with
 * foreign keys switched off. */
static bool found(Rows *rows, const char *what)
{
    if (rows_next(rows))
        return true;
    if (!rows->db->error)
        fail(&rows->db->error, ERROR_STORAGE, "%s: the record of a run is missing %s",
             rows->db->path, what);
    return false;
}

static const StoredSetup *find_setup(HistoryReader *reader, const char *hash)
{
    StoredSetup *it = g_hash_table_lookup(reader->setups, hash);
    if (it)
        return it;
    g_auto(Rows) rows =
        sql_query(reader->db,
                  "SELECT station, software, part, procedure, simulated, viewing_width,"
                  " viewing_height, active_width, active_height, dot_columns, dot_rows"
                  " FROM setups WHERE hash = ?",
                  "s", hash);
    if (!found(&rows, "its setup"))
        return NULL;
    it = g_new0(StoredSetup, 1);
    it->station = keep(reader, &rows);
    it->software = keep(reader, &rows);
    it->part = keep(reader, &rows);
    it->procedure = keep(reader, &rows);
    it->simulated = rows_integer(&rows);
    it->glass.viewing_width = rows_double(&rows);
    it->glass.viewing_height = rows_double(&rows);
    it->glass.active_width = rows_double(&rows);
    it->glass.active_height = rows_double(&rows);
    it->glass.dots.width = (int)rows_integer(&rows);
    it->glass.dots.height = (int)rows_integer(&rows);
    it->sources = NEW_ARRAY(SourceHash);
    it->instruments = NEW_ARRAY(InstrumentRecord);
    it->waivers = NEW_ARRAY(WaiverRecord);
    it->notes = NEW_ARRAY(SetupNoteRecord);
    read_setup_lists(reader, hash, it);
    g_ptr_array_add(reader->history->setups, it);
    g_hash_table_insert(reader->setups, g_strdup(hash), it);
    return it;
}

static LimitRecord find_limit(HistoryReader *reader, const char *hash)
{
    LimitRecord *it = g_hash_table_lookup(reader->limits, hash);
    if (it)
        return *it;
    g_auto(Rows) rows = sql_query(reader->db,
                                  "SELECT name, unit, min, typical, max, floor, ceiling, condition,"
                                  " origin, class FROM limits WHERE hash = ?",
                                  "s", hash);
    if (!found(&rows, "a limit"))
        return (LimitRecord){0};
    it = g_new0(LimitRecord, 1);
    it->name = keep(reader, &rows);
    it->unit = keep(reader, &rows);
    it->min = rows_double(&rows);
    it->typical = rows_double(&rows);
    it->max = rows_double(&rows);
    it->floor = rows_double(&rows);
    it->ceiling = rows_double(&rows);
    it->condition = keep(reader, &rows);
    it->origin = keep(reader, &rows);
    it->defect_class = keep(reader, &rows);
    g_hash_table_insert(reader->limits, g_strdup(hash), it);
    return *it;
}

/* Moves to the next row, and returns the step that its first column names. */
static StepRecord *next_in_step(Rows *rows, GArray *steps)
{
    if (!rows_next(rows))
        return NULL;
    int64_t number = rows_integer(rows);
    for (guint i = 0; i < steps->len; i++)
        if (g_array_index(steps, StepRecord, i).step == number)
            return &g_array_index(steps, StepRecord, i);
    fail(&rows->db->error, ERROR_STORAGE, "%s: the record of a run is missing a step",
         rows->db->path);
    return NULL;
}

static void read_measurements(HistoryReader *reader, StoredRun *run)
{
    g_auto(Rows) rows =
        sql_query(reader->db,
                  "SELECT step, \"limit\", value, low, high, verdict, detail, class,"
                  " coalesce(uncertainty, 0), marginal, " SQL_IS_WITHDRAWN
                  " FROM measurements WHERE run = ? ORDER BY step, position",
                  "s", run->uuid.text);
    for (StepRecord *step; (step = next_in_step(&rows, run->steps));) {
        MeasurementRecord *it = grow(step->measurements);
        it->limit = find_limit(reader, rows_text(&rows));
        it->value = rows_double(&rows);
        it->low = rows_double(&rows);
        it->high = rows_double(&rows);
        it->verdict = keep(reader, &rows);
        it->detail = keep(reader, &rows);
        it->defect_class = keep(reader, &rows);
        it->uncertainty = rows_double(&rows);
        it->marginal = rows_integer(&rows);
        it->withdrawn = rows_integer(&rows);
    }
}

static void read_defects(HistoryReader *reader, StoredRun *run)
{
    g_auto(Rows) rows = sql_query(reader->db,
                                  "SELECT step, kind, x, y, x_mm, y_mm, length_mm, width_mm, rule"
                                  " FROM defects WHERE run = ? ORDER BY step, position",
                                  "s", run->uuid.text);
    for (StepRecord *step; (step = next_in_step(&rows, run->steps));) {
        DefectRecord *it = grow(step->defects);
        it->kind = keep(reader, &rows);
        it->x = rows_double(&rows);
        it->y = rows_double(&rows);
        it->x_mm = rows_double(&rows);
        it->y_mm = rows_double(&rows);
        it->length_mm = rows_double(&rows);
        it->width_mm = rows_double(&rows);
        it->rule = keep(reader, &rows);
    }
}

static void read_attachments(HistoryReader *reader, StoredRun *run)
{
    g_auto(Rows) rows =
        sql_query(reader->db,
                  "SELECT step, name, iif(length(data) <= 1024, data, NULL) FROM attachments"
                  " JOIN contents ON hash = content WHERE run = ? ORDER BY step, name",
                  "s", run->uuid.text);
    for (StepRecord *step; (step = next_in_step(&rows, run->steps));) {
        AttachmentRecord *it = grow(step->attachments);
        it->name = keep(reader, &rows);
        it->data = rows_bytes(&rows);
    }
}

static void clear_step(void *record)
{
    StepRecord *step = record;
    g_array_unref(step->measurements);
    g_array_unref(step->defects);
    for (guint i = 0; i < step->attachments->len; i++)
        g_bytes_unref(g_array_index(step->attachments, AttachmentRecord, i).data);
    g_array_unref(step->attachments);
}

static void read_steps(HistoryReader *reader, StoredRun *run)
{
    run->steps = NEW_ARRAY(StepRecord);
    g_array_set_clear_func(run->steps, clear_step);
    g_auto(Rows) rows = sql_query(reader->db,
                                  "SELECT step, name, outcome, notes, attempts, seconds FROM steps"
                                  " WHERE run = ? ORDER BY step",
                                  "s", run->uuid.text);
    while (rows_next(&rows)) {
        StepRecord *it = grow(run->steps);
        it->step = (int)rows_integer(&rows);
        it->name = keep(reader, &rows);
        it->outcome = keep(reader, &rows);
        it->notes = keep(reader, &rows);
        it->attempts = (int)rows_integer(&rows);
        it->seconds = rows_double(&rows);
        it->measurements = NEW_ARRAY(MeasurementRecord);
        it->defects = NEW_ARRAY(DefectRecord);
        it->attachments = NEW_ARRAY(AttachmentRecord);
    }
    read_measurements(reader, run);
    read_defects(reader, run);
    read_attachments(reader, run);
}

static void clear_run(void *run)
{
    g_array_unref(((StoredRun *)run)->steps);
}

static void free_setup(void *record)
{
    StoredSetup *setup = record;
    g_array_unref(setup->sources);
    g_array_unref(setup->instruments);
    g_array_unref(setup->waivers);
    g_array_unref(setup->notes);
    g_free(setup);
}

#define RUNS_WHERE(condition)                                                                      \
    "SELECT runs.uuid, lots.name, supplier, serial, scanned_as, operator, started_at, ended_at,"   \
    " setup, verdict,"                                                                             \
    " iif(verdict IS NULL, (SELECT class FROM unfinished_failures WHERE run = runs.uuid), class)," \
    " iif(verdict IS NULL, (SELECT group_concat(name || coalesce(': ' || reason, ''), char(10))"   \
    "  FROM sound_failures WHERE run = runs.uuid), reason),"                                       \
    " EXISTS (SELECT 1 FROM counted_runs WHERE run = runs.uuid),"                                  \
    " (SELECT reason FROM actions WHERE run = runs.uuid AND kind = 'void'),"                       \
    " EXISTS (SELECT 1 FROM resumptions WHERE run = runs.uuid),"                                   \
    " (SELECT name FROM tray_runs CROSS JOIN named_trays ON named_trays.uuid = tray WHERE run = "  \
    "runs.uuid)"                                                                                   \
    " FROM named_runs AS runs LEFT JOIN named_lots AS lots ON lots.uuid = lot"                     \
    " LEFT JOIN verdicts ON verdicts.run = runs.uuid"                                              \
    " WHERE " condition " ORDER BY runs.tick, runs.uuid"

/* Returns "running" or "interrupted" for a run that has no verdict in the snapshot. The run may
 * have ended since the snapshot was taken. */
static const char *why_unfinished(Db *db, const Uuid *run)
{
    if (claim_is_held(run->text))
        return "running";
    g_autoptr(Db) now = db_open(db->path, DB_EXISTING, NULL);
    return now && sql_integer(now, "SELECT 1 FROM verdicts WHERE run = ?", "s", run->text)
               ? "running"
               : "interrupted";
}

/* The query of runs stays open throughout, so that all the other queries see the same snapshot. */
static History *read_history(Db *db, const char *sql, const char *key, GError **error)
{
    g_autoptr(History) history = g_new0(History, 1);
    history->runs = NEW_ARRAY(StoredRun);
    g_array_set_clear_func(history->runs, clear_run);
    history->setups = g_ptr_array_new_with_free_func(free_setup);
    history->texts = g_string_chunk_new(4096);
    g_autoptr(GHashTable) setups = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) limits = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    HistoryReader reader = {db, history, setups, limits};

    g_auto(Rows) rows = sql_query(db, sql, "s", key);
    while (rows_next(&rows)) {
        StoredRun *it = grow(history->runs);
        it->uuid = rows_uuid(&rows);
        it->lot = keep(&reader, &rows);
        it->supplier = keep(&reader, &rows);
        it->serial = keep(&reader, &rows);
        it->scanned_as = keep(&reader, &rows);
        it->operator_name = keep(&reader, &rows);
        it->started_at = keep(&reader, &rows);
        it->ended_at = keep(&reader, &rows);
        it->setup = find_setup(&reader, rows_text(&rows));
        it->verdict = keep(&reader, &rows);
        it->defect_class = keep(&reader, &rows);
        it->failed = it->verdict ? g_str_equal(it->verdict, "fail") : it->defect_class != NULL;
        if (!it->verdict)
            it->verdict = why_unfinished(db, &it->uuid);
        it->reason = keep(&reader, &rows);
        it->counts = rows_integer(&rows);
        it->void_reason = keep(&reader, &rows);
        it->resumed = rows_integer(&rows);
        it->tray = keep(&reader, &rows);
        read_steps(&reader, it);
    }
    return sql_check(db, error) ? g_steal_pointer(&history) : NULL;
}

History *db_lot_history(Db *db, const Uuid *lot, GError **error)
{
    return read_history(db, RUNS_WHERE("lot = ?"), lot->text, error);
}

History *db_lot_failures(Db *db, const Uuid *lot, GError **error)
{
    return read_history(db,
                        RUNS_WHERE("lot = ? AND iif(verdict = 'pass', 0, EXISTS (SELECT 1 FROM"
                                   " counted_runs WHERE run = runs.uuid AND verdict = 'fail'))"),
                        lot->text, error);
}

History *db_serial_history(Db *db, const char *serial, GError **error)
{
    return read_history(
        db,
        RUNS_WHERE("runs.uuid IN (SELECT run FROM run_serials WHERE serial = ?1) AND serial = ?1"),
        serial, error);
}

History *db_tray_history(Db *db, const Uuid *tray, GError **error)
{
    return read_history(db, RUNS_WHERE("runs.uuid IN (SELECT run FROM tray_runs WHERE tray = ?)"),
                        tray->text, error);
}

const StoredRun *history_find(const History *history, const Uuid *run)
{
    for (guint i = 0; i < history->runs->len; i++)
        if (g_str_equal(g_array_index(history->runs, StoredRun, i).uuid.text, run->text))
            return &g_array_index(history->runs, StoredRun, i);
    return NULL;
}

void history_free(History *history)
{
    g_array_unref(history->runs);
    g_ptr_array_unref(history->setups);
    g_string_chunk_free(history->texts);
    g_free(history);
}
