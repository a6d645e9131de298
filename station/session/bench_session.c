#include "station/session/bench_session.h"

#include "fixtures/controller/flash.h"
#include "station/lot/names.h"
#include "station/run/operator/handler.h"
#include "station/run/resolution.h"
#include "station/run/traceability.h"

static void close_bench(BenchSession *session)
{
    g_clear_pointer(&session->bench, bench_free);
    g_clear_pointer(&session->reference, reference_free);
    g_clear_pointer(&session->file, bench_file_free);
    g_clear_pointer(&session->handler, handler_free);
}

/* A failure changes nothing. */
static bool open_bench(BenchSession *session, GError **error)
{
    if (!g_file_test(session->path, G_FILE_TEST_EXISTS))
        return fail_at(
            error, session->path, 0,
            "there is no such bench file; name one with --bench, or run under lcdqa-sim");
    Reference *reference = NULL;
    BenchFile *file = readiness_load(session->path, session->folders, &reference, error);
    if (!file)
        return false;
    close_bench(session);
    session->reference = reference;
    session->unfit = false;
    session->file = file;
    session->bench = bench_new(file);
    if (bench_file_handler(file))
        session->handler = handler_new(bench_file_handler(file));
    return true;
}

BenchSession *bench_session_new(Db *db, const char *path, const char *const *folders,
                                GError **error)
{
    g_autoptr(BenchSession) session = g_new(BenchSession, 1);
    *session = (BenchSession){db, folders, .path = g_strdup(path)};
    return open_bench(session, error) ? g_steal_pointer(&session) : NULL;
}

void bench_session_free(BenchSession *session)
{
    close_bench(session);
    g_free(session->path);
    g_free(session->last_serial);
    g_free(session);
}

bool bench_session_refresh(BenchSession *session, GError **error)
{
    return !session->unfit || open_bench(session, error);
}

bool bench_session_is_fit(BenchSession *session, const Procedure *procedure, GError **error)
{
    session->unfit = !traceability_check(session->file, error) ||
                     (procedure && !resolution_check(session->file, procedure, error));
    return !session->unfit;
}

bool bench_session_connect(BenchSession *session, GError **error)
{
    size_t faults = 0;
    bench_faults(session->bench, &faults);
    session->unfit |= faults > 0;
    return bench_session_refresh(session, error) && bench_examine(session->bench, error) &&
           bench_session_is_fit(session, NULL, error);
}

GArray *bench_session_readiness(const BenchSession *session)
{
    return readiness_list(session->file, session->bench, session->db);
}

bool bench_session_reference_holds(const BenchSession *session, GError **error)
{
    return reference_holds(session->file, session->db, error);
}

const Reference *bench_session_reference(const BenchSession *session, const char *serial)
{
    const Reference *reference = session->reference;
    return reference && names_look_alike(serial, reference->setup->serial) ? reference : NULL;
}

SelfTest *bench_session_self_test(BenchSession *session, GError **error)
{
    return self_test_run(session->file, session->bench, error);
}

char *bench_session_flash(BenchSession *session, GError **error)
{
    return controller_flash(bench_file_port(session->file), error);
}
