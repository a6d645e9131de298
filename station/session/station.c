#include "station/session/station.h"

#include "fixtures/controller/flash.h"
#include "station/lot/lot.h"
#include "station/lot/names.h"
#include "station/run/operator/handler.h"
#include "station/session/resolution.h"
#include "station/session/traceability.h"

typedef struct {
    char *part, *procedure, *step;
} Trial;

struct Station {
    Db *db;
    const char *const *folders;
    char *bench_path;
    BenchFile *bench_file;
    Bench *bench;
    Operator *handler;    /* or NULL */
    Reference *reference; /* or NULL */
    bool unfit;           /* by what the bench file said, so it may have been edited since */

    LotRecord *lot; /* with `standing`; or NULL, with `trial` */
    Standing *standing;
    Trial trial;

    Part *part;
    Procedure *procedure;
    GError *mistake; /* in those files as they now are on the disk */
};

/* Sends each question to the handler or to the person. */
typedef struct {
    Operator base;
    Operator *handler;
    const TestRequest *request;
} Crew;

static void close_bench(Station *station)
{
    g_clear_pointer(&station->bench, bench_free);
    g_clear_pointer(&station->reference, reference_free);
    g_clear_pointer(&station->bench_file, bench_file_free);
    g_clear_pointer(&station->handler, handler_free);
}

static bool open_bench(Station *station, GError **error)
{
    if (!g_file_test(station->bench_path, G_FILE_TEST_EXISTS))
        return fail_at(
            error, station->bench_path, 0,
            "there is no such bench file; name one with --bench, or run under lcdqa-sim");
    Reference *reference = NULL;
    BenchFile *file = readiness_load(station->bench_path, station->folders, &reference, error);
    if (!file)
        return false;
    close_bench(station);
    station->reference = reference;
    station->unfit = false;
    station->bench_file = file;
    station->bench = bench_new(file);
    if (bench_file_handler(file))
        station->handler = handler_new(bench_file_handler(file));
    return true;
}

Station *station_new(Db *db, const char *bench_path, const char *const *folders, GError **error)
{
    g_autoptr(Station) station = g_new(Station, 1);
    *station = (Station){db, folders, .bench_path = g_strdup(bench_path)};
    return open_bench(station, error) ? g_steal_pointer(&station) : NULL;
}

static void drop_files(Station *station)
{
    g_clear_pointer(&station->procedure, procedure_free);
    g_clear_pointer(&station->part, part_free);
    g_clear_error(&station->mistake);
}

static void drop_work(Station *station)
{
    g_clear_pointer(&station->standing, standing_free);
    g_clear_pointer(&station->lot, lot_record_free);
    g_clear_pointer(&station->trial.part, g_free);
    g_clear_pointer(&station->trial.procedure, g_free);
    g_clear_pointer(&station->trial.step, g_free);
}

void station_free(Station *station)
{
    close_bench(station);
    drop_files(station);
    drop_work(station);
    g_free(station->bench_path);
    g_free(station);
}

const BenchFile *station_bench_file(const Station *station)
{
    return station->bench_file;
}

Db *station_db(const Station *station)
{
    return station->db;
}

/* The analyser is held against `procedure`, unless that is NULL. */
static bool bench_is_fit(Station *station, const Procedure *procedure, GError **error)
{
    station->unfit = !traceability_check(station->bench_file, error) ||
                     (procedure && !resolution_check(station->bench_file, procedure, error));
    return !station->unfit;
}

static bool reread_if_unfit(Station *station, GError **error)
{
    return !station->unfit || open_bench(station, error);
}

bool station_check_bench(Station *station, GError **error)
{
    size_t faults = 0;
    bench_faults(station->bench, &faults);
    station->unfit |= faults > 0;
    return reread_if_unfit(station, error) && bench_connect(station->bench, error) &&
           bench_is_fit(station, NULL, error);
}

GArray *station_readiness(const Station *station)
{
    return readiness_list(station->bench_file, station->bench, station->db);
}

SelfTest *station_self_test(Station *station, GError **error)
{
    return self_test_run(station->bench, error);
}

char *station_flash(Station *station, GError **error)
{
    return controller_flash(bench_file_port(station->bench_file), error);
}

bool station_reference_holds(const Station *station, GError **error)
{
    return reference_holds(station->bench_file, station->db, error);
}

/* NULL for any other module. */
static const Reference *reference_named(const Station *station, const char *serial)
{
    const Reference *reference = station->reference;
    return reference && g_str_equal(serial, reference->setup->serial) ? reference : NULL;
}

const Procedure *station_procedure_for(const Station *station, const char *serial)
{
    const Reference *reference = reference_named(station, serial);
    return reference ? reference->procedure : station->procedure;
}

static bool same_sources(const GPtrArray *these, const GPtrArray *those)
{
    bool same = these->len == those->len;
    for (guint i = 0; same && i < these->len; i++)
        same = g_str_equal(((const Source *)these->pdata[i])->text,
                           ((const Source *)those->pdata[i])->text);
    return same;
}

/* The files are those of `lot`, or of `trial` if there is none. A failure changes nothing. */
static bool load_files(Station *station, const LotRecord *lot, const Trial *trial, bool *changed,
                       GError **error)
{
    g_autoptr(Part) part = part_load(station->folders, lot ? lot->part_file : trial->part, error);
    if (part && lot && !g_str_equal(part->full_name, lot->part))
        return fail(error, ERROR_INPUT, "lot %s is of %s, but its part file now describes %s",
                    lot->name, lot->part, part->full_name);
    const char *name = lot ? lot->procedure : trial->procedure;
    g_autoptr(Procedure) procedure =
        part ? procedure_load(station->folders, name, part, error) : NULL;
    if (!procedure || !reread_if_unfit(station, error) ||
        !bench_is_fit(station, lot ? procedure : NULL, error))
        return false;
    if (!lot && trial->step && !g_strv_contains((const char *const *)procedure->steps, trial->step))
        return fail(error, ERROR_INPUT, "%s has no step \"%s\" for %s", procedure->name,
                    trial->step, part->full_name);

    if (changed)
        *changed = !same_sources(part->sources, station->part->sources) ||
                   !same_sources(procedure->sources, station->procedure->sources);
    drop_files(station);
    station->part = g_steal_pointer(&part);
    station->procedure = g_steal_pointer(&procedure);
    return true;
}

bool station_take_lot(Station *station, const char *name, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(station->db, name, error);
    g_autoptr(Standing) standing = lot ? standing_settle(station->db, lot, error) : NULL;
    if (!standing || !load_files(station, lot, NULL, NULL, error))
        return false;
    drop_work(station);
    station->standing = g_steal_pointer(&standing);
    station->lot = g_steal_pointer(&lot);
    return true;
}

bool station_take_trial(Station *station, const char *part, const char *procedure, const char *step,
                        GError **error)
{
    const Trial asked = {(char *)part, (char *)procedure, (char *)step};
    if (!load_files(station, NULL, &asked, NULL, error))
        return false;
    drop_work(station);
    station->trial = (Trial){g_strdup(part), g_strdup(procedure), g_strdup(step)};
    return true;
}

static bool files_are_sound(const Station *station, GError **error)
{
    if (station->mistake)
        g_propagate_error(error, g_error_copy(station->mistake));
    return !station->mistake;
}

bool station_reload(Station *station, bool *changed, GError **error)
{
    GError *mistake = NULL;
    load_files(station, station->lot, &station->trial, changed, &mistake);
    g_clear_error(&station->mistake);
    station->mistake = mistake;
    return files_are_sound(station, error);
}

const LotRecord *station_lot(const Station *station)
{
    return station->lot;
}

const Procedure *station_procedure(const Station *station)
{
    return station->procedure;
}

const Standing *station_standing(const Station *station)
{
    return station->standing;
}

/* QA and other stations work on the lot too. */
static bool refresh_standing(Station *station, const char *tested, GError **error)
{
    return !station->lot ||
           standing_follow(&station->standing, station->db, station->lot, tested, error);
}

static bool admit(Station *station, const char *serial, GError **error)
{
    if (!reread_if_unfit(station, error))
        return false;
    if (reference_named(station, serial))
        return bench_is_fit(station, station->reference->procedure, error);
    if (!files_are_sound(station, error))
        return false;
    if (!station->lot)
        return bench_is_fit(station, NULL, error);
    return lot_admits(station->lot, serial, error) && refresh_standing(station, NULL, error) &&
           standing_is_open(station->standing, station->lot, error) &&
           bench_is_fit(station, station->procedure, error) &&
           station_reference_holds(station, error);
}

char *station_admit(Station *station, const char *serial, GError **error)
{
    g_autofree char *clean = name_clean("serial", serial, error);
    return clean && admit(station, clean, error) ? g_steal_pointer(&clean) : NULL;
}

static bool ask_crew(Operator *self, const Question *question, Answer *answer,
                     GCancellable *cancellable, GError **error)
{
    const Crew *crew = (Crew *)self;
    bool needs_hands = question->kind == ASK_LOAD || question->kind == ASK_CHAMBER;
    bool for_handler = crew->handler && (needs_hands || !crew->request->by_eye);
    if (!for_handler && question->kind == ASK_LOAD && crew->request->seated)
        return true;
    Operator *asked = for_handler ? crew->handler : crew->request->person;
    return asked->ask(asked, question, answer, cancellable, error);
}

RunResult *station_test(Station *station, const TestRequest *request, GError **error)
{
    g_autofree char *serial = station_admit(station, request->serial, error);
    g_autofree char *operator_name =
        serial ? name_clean("operator's name", request->operator_name, error) : NULL;
    if (!operator_name || !bench_claim(station->bench, error))
        return NULL;

    Crew crew = {{ask_crew}, station->handler, request};
    g_autofree char *text = g_strdup_printf("Seat module %s.", serial);
    if (!ask_crew(&crew.base, &(Question){ASK_LOAD, text, .subject = serial}, &(Answer){0},
                  request->cancellable, error))
        return NULL;

    const Reference *reference = reference_named(station, serial);
    RunRequest run = {
        .db = station->db,
        .lot = station->lot && !reference ? &station->lot->uuid : NULL,
        .serial = serial,
        .procedure = station_procedure_for(station, serial),
        .only_step = reference ? NULL : station->trial.step,
        .reference = reference,
        .bench_file = station->bench_file,
        .bench = station->bench,
        .attendant = &crew.base,
        .operator_name = operator_name,
        .cancellable = request->cancellable,
        .listener = request->listener,
    };
    g_autoptr(RunResult) result = run_module(&run, error);
    return result && refresh_standing(station, serial, error) ? g_steal_pointer(&result) : NULL;
}
