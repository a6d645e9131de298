#include "station/session/nest_group.h"

#include "station/lot/names.h"
#include "station/plugs/shared_chamber.h"

enum {
    ERRORS_TO_RETIRE = 2
};

static bool same_text(const char *one, const char *other)
{
    return one && other && g_ascii_strcasecmp(one, other) == 0;
}

/* Checks that two nests are two benches, and lets them share a chamber that both name. */
static bool place_beside(Nest *nest, Nest *earlier, GError **error)
{
    const BenchFile *file = nest->session->file, *other = earlier->session->file;
    const char *path = nest->session->path;
    if (g_str_equal(bench_file_port(file), bench_file_port(other)))
        return fail_at(error, path, 0, "each nest needs its own controller, and %s has this port",
                       earlier->session->path);
    if (same_text(bench_file_name(file), bench_file_name(other)))
        return fail_at(error, path, 0, "each nest needs its own name, and %s has this one",
                       earlier->session->path);

    const ChamberSetup *chamber = bench_file_chamber(file), *others = bench_file_chamber(other);
    if (!chamber || !others)
        return true;
    if (same_text(chamber->port, others->port))
        return fail_at(error, path, 0,
                       "nests cannot share a chamber's serial port: reach the chamber through a "
                       "Modbus TCP gateway, and give its address");
    if (!nest->chamber_place && same_text(chamber->address, others->address) &&
        chamber->unit_id == others->unit_id) {
        if (!earlier->chamber_place)
            earlier->chamber_place = chamber_place_new(NULL);
        nest->chamber_place = chamber_place_new(earlier->chamber_place);
    }
    return true;
}

static bool add_nest(NestGroup *group, const char *db_path, const char *bench_path,
                     const char *const *folders, GError **error)
{
    g_autoptr(Db) db = db_open(db_path, DB_EXISTING, error);
    Nest *nest = db ? nest_new(db, bench_path, folders, error) : NULL;
    if (!nest)
        return false;
    group->dbs[group->count] = g_steal_pointer(&db);
    group->nests[group->count++] = nest;
    for (int i = 0; i + 1 < group->count; i++)
        if (!place_beside(nest, group->nests[i], error))
            return false;
    return true;
}

NestGroup *nest_group_new(const char *db_path, const char *bench_path, const char *const *folders,
                          GError **error)
{
    g_autoptr(NestGroup) group = g_new0(NestGroup, 1);
    if (!add_nest(group, db_path, bench_path, folders, error))
        return NULL;

    const char *list = bench_file_other_nests(group->nests[0]->session->file);
    g_auto(GStrv) names = g_strsplit(list ? list : "", ",", 0);
    if (g_strv_length(names) >= MOST_NESTS) {
        fail_at(error, bench_path, 0, "other_nests names at most %d bench files", MOST_NESTS - 1);
        return NULL;
    }
    g_autofree char *whole = g_canonicalize_filename(bench_path, NULL);
    g_autofree char *folder = g_path_get_dirname(whole);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_canonicalize_filename(g_strstrip(*name), folder);
        if (!add_nest(group, db_path, path, folders, error))
            return NULL;
    }
    for (int i = 0; i < group->count && group->count > 1; i++)
        group->nests[i]->number = i + 1;
    return g_steal_pointer(&group);
}

void nest_group_free(NestGroup *group)
{
    for (int i = 0; i < group->count; i++) {
        g_clear_pointer(&group->nests[i]->chamber_place, chamber_place_free);
        nest_free(group->nests[i]);
        db_close(group->dbs[i]);
    }
    g_mutex_clear(&group->lock);
    g_free(group);
}

static int index_of(const Nest *nest)
{
    return MAX(nest->number - 1, 0);
}

bool nest_group_await_loading(Nest *nest, GCancellable *cancellable, GError **error)
{
    return !nest->chamber_place ||
           chamber_place_await_loading(nest->chamber_place, cancellable, error);
}

static bool begin_module(NestGroup *group, const Nest *nest, const char *serial, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&group->lock);
    for (int i = 0; i < group->count; i++)
        if (group->serials[i] && names_look_alike(group->serials[i], serial))
            return fail(error, ERROR_INPUT, "module %s is being tested in nest %d", serial, i + 1);
    group->serials[index_of(nest)] = g_strdup(serial);
    return true;
}

RunResult *nest_group_test(NestGroup *group, Nest *nest, const TestRequest *request, GError **error)
{
    if (!begin_module(group, nest, request->serial, error))
        return NULL;
    RunResult *result = nest_test(nest, request, error);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&group->lock);
    int *errors = &group->errors[index_of(nest)];
    g_clear_pointer(&group->serials[index_of(nest)], g_free);
    if (result)
        *errors = result->verdict == VERDICT_ERROR ? *errors + 1 : 0;
    return result;
}

bool nest_group_retire_if_broken(NestGroup *group, Nest *nest)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&group->lock);
    int at_work = 0;
    for (int i = 0; i < group->count; i++)
        at_work += !group->retired[i];
    bool broken = at_work > 1 && group->errors[index_of(nest)] >= ERRORS_TO_RETIRE;
    group->retired[index_of(nest)] = broken;
    return broken;
}

void nest_group_retire(NestGroup *group, Nest *nest)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&group->lock);
    group->retired[index_of(nest)] = true;
    if (nest->chamber_place)
        chamber_place_retire(nest->chamber_place);
}
