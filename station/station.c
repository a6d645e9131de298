#include "station/station.h"

#include "station/lot/lot.h"
#include "station/lot/names.h"
#include "station/operator/handler.h"

struct Station {
    Db *db;
    const char *const *folders;
    BenchFile *bench_file;
    Bench *bench;
    Operator *handler; /* or NULL */

    LotRecord *lot;
    Part *part;
    Procedure *procedure;
    Standing *standing;
};

/* Sends each question to the handler or to the person. */
typedef struct {
    Operator base;
    Operator *handler;
    const TestRequest *request;
} Crew;

Station *station_new(Db *db, const char *bench_path, const char *const *folders, GError **error)
{
    if (!g_file_test(bench_path, G_FILE_TEST_EXISTS)) {
        fail_at(error, bench_path, 0,
                "there is no such bench file; name one with --bench, or run under lcdqa-sim");
        return NULL;
    }
    BenchFile *file = bench_file_load(bench_path, error);
    if (!file)
        return NULL;
    Station *station = g_new(Station, 1);
    *station = (Station){db, folders, file, .bench = bench_new(file)};
    if (bench_file_handler(file))
        station->handler = handler_new(bench_file_handler(file));
    return station;
}

static void drop_lot(Station *station)
{
    g_clear_pointer(&station->standing, standing_free);
    g_clear_pointer(&station->procedure, procedure_free);
    g_clear_pointer(&station->part, part_free);
    g_clear_pointer(&station->lot, lot_record_free);
}

void station_free(Station *station)
{
    bench_free(station->bench);
    bench_file_free(station->bench_file);
    g_clear_pointer(&station->handler, handler_free);
    drop_lot(station);
    g_free(station);
}

const BenchFile *station_bench_file(const Station *station)
{
    return station->bench_file;
}

bool station_take_lot(Station *station, const char *name, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(station->db, name, error);
    g_autoptr(Part) part = lot ? part_load(station->folders, lot->part_file, error) : NULL;
    if (!part)
        return false;
    if (!g_str_equal(part->full_name, lot->part))
        return fail(error, ERROR_INPUT, "lot %s is of %s, but its part file now describes %s",
                    lot->name, lot->part, part->full_name);
    g_autoptr(Procedure) procedure = procedure_load(station->folders, lot->procedure, part, error);
    Standing *standing = procedure ? standing_settle(station->db, lot, error) : NULL;
    if (!standing)
        return false;
    drop_lot(station);
    station->standing = standing;
    station->lot = g_steal_pointer(&lot);
    station->part = g_steal_pointer(&part);
    station->procedure = g_steal_pointer(&procedure);
    return true;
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
static bool refresh_standing(Station *station, GError **error)
{
    Standing *standing = standing_settle(station->db, station->lot, error);
    if (!standing)
        return false;
    standing_free(station->standing);
    station->standing = standing;
    return true;
}

char *station_admit(Station *station, const char *serial, GError **error)
{
    g_autofree char *clean = name_clean("serial", serial, error);
    bool admitted = clean && lot_admits(station->lot, clean, error) &&
                    refresh_standing(station, error) &&
                    standing_is_open(station->standing, station->lot, error);
    return admitted ? g_steal_pointer(&clean) : NULL;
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
    if (!operator_name)
        return NULL;

    Crew crew = {{ask_crew}, station->handler, request};
    g_autofree char *text = g_strdup_printf("Seat module %s.", serial);
    if (!ask_crew(&crew.base, &(Question){ASK_LOAD, text, .subject = serial}, &(Answer){0},
                  request->cancellable, error))
        return NULL;

    RunRequest run = {
        .db = station->db,
        .lot = &station->lot->uuid,
        .serial = serial,
        .procedure = station->procedure,
        .bench_file = station->bench_file,
        .bench = station->bench,
        .attendant = &crew.base,
        .operator_name = operator_name,
        .cancellable = request->cancellable,
        .listener = request->listener,
    };
    g_autoptr(RunResult) result = run_module(&run, error);
    return result && refresh_standing(station, error) ? g_steal_pointer(&result) : NULL;
}
