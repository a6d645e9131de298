#include "station/session/nest_group.h"

#include "station/lot/names.h"

/* All is NULL until the nest has joined. */
typedef struct {
    char *path, *name, *port;
    char *chamber_port, *chamber_address; /* at most one is set */
    int chamber_unit;
    ChamberPlace *place;
    char *lot, *part, *serial; /* of the module that it has reserved */
} GroupMember;

struct NestGroup {
    GMutex admission;
    GMutex lock; /* for `members` */
    GroupMember members[MOST_NESTS];
    QuestionQueue *questions;
};

#define LOCK(group) g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(group)->lock)

GStrv nest_group_paths(const char *bench_path, GError **error)
{
    /* If the file cannot be read, opening the first nest says why. */
    g_autoptr(BenchFile) file = bench_file_load(bench_path, NULL);
    const char *list = file ? bench_file_other_nests(file) : NULL;
    g_auto(GStrv) names = g_strsplit(list ? list : "", ",", 0);
    if (g_strv_length(names) >= MOST_NESTS) {
        fail_at(error, bench_path, 0, "other_nests names at most %d bench files", MOST_NESTS - 1);
        return NULL;
    }
    g_autofree char *whole = g_canonicalize_filename(bench_path, NULL);
    g_autofree char *folder = g_path_get_dirname(whole);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    g_strv_builder_add(paths, bench_path);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_canonicalize_filename(g_strstrip(*name), folder);
        if (**name)
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

NestGroup *nest_group_new(void)
{
    NestGroup *group = g_new0(NestGroup, 1);
    group->questions = question_queue_new();
    return group;
}

void nest_group_free(NestGroup *group)
{
    question_queue_free(group->questions);
    g_mutex_clear(&group->admission);
    g_mutex_clear(&group->lock);
    g_free(group);
}

static bool same_text(const char *one, const char *other)
{
    return one && other && g_ascii_strcasecmp(one, other) == 0;
}

static bool check_differs(const char *path, const BenchFile *file, const GroupMember *other,
                          GError **error)
{
    const ChamberSetup *chamber = bench_file_chamber(file);
    if (g_strcmp0(bench_file_port(file), other->port) == 0)
        return fail_at(error, path, 0, "each nest needs its own controller, and %s has this port",
                       other->path);
    if (same_text(bench_file_name(file), other->name))
        return fail_at(error, path, 0, "each nest needs its own name, and %s has this one",
                       other->path);
    if (chamber && same_text(chamber->port, other->chamber_port))
        return fail_at(error, path, 0,
                       "nests cannot share a chamber's serial port: reach the chamber through a "
                       "Modbus TCP gateway, and give its address");
    return true;
}

/* The place of a nest that is in this chamber, or NULL. */
static ChamberPlace *find_neighbour(const NestGroup *group, const ChamberSetup *chamber)
{
    for (const GroupMember *it = group->members; it < group->members + MOST_NESTS; it++)
        if (same_text(chamber->address, it->chamber_address) &&
            chamber->unit_id == it->chamber_unit)
            return it->place;
    return NULL;
}

bool nest_group_join(NestGroup *group, int nest, const char *path, const BenchFile *file,
                     ChamberPlace **place, GError **error)
{
    LOCK(group);
    for (int i = 0; i < MOST_NESTS; i++)
        if (!check_differs(path, file, &group->members[i], error))
            return false;
    const ChamberSetup *chamber = bench_file_chamber(file);
    GroupMember member = {.path = g_strdup(path),
                          .name = g_strdup(bench_file_name(file)),
                          .port = g_strdup(bench_file_port(file))};
    if (chamber) {
        member.chamber_port = g_strdup(chamber->port);
        member.chamber_address = g_strdup(chamber->address);
        member.chamber_unit = chamber->unit_id;
        member.place = chamber_place_new(find_neighbour(group, chamber));
    }
    group->members[nest - 1] = member;
    *place = member.place;
    return true;
}

static void forget_module(GroupMember *member)
{
    g_clear_pointer(&member->lot, g_free);
    g_clear_pointer(&member->part, g_free);
    g_clear_pointer(&member->serial, g_free);
}

void nest_group_leave(NestGroup *group, int nest)
{
    nest_group_release(group, nest);
    LOCK(group);
    GroupMember *member = &group->members[nest - 1];
    g_clear_pointer(&member->path, g_free);
    g_clear_pointer(&member->name, g_free);
    g_clear_pointer(&member->port, g_free);
    g_clear_pointer(&member->chamber_port, g_free);
    g_clear_pointer(&member->chamber_address, g_free);
    g_clear_pointer(&member->place, chamber_place_free);
}

GMutexLocker *nest_group_lock_admission(NestGroup *group)
{
    return g_mutex_locker_new(&group->admission);
}

GStrv nest_group_serials(NestGroup *group, int nest, const char *lot)
{
    LOCK(group);
    g_autoptr(GStrvBuilder) serials = g_strv_builder_new();
    for (int i = 0; i < MOST_NESTS; i++)
        if (i + 1 != nest && g_strcmp0(group->members[i].lot, lot) == 0)
            g_strv_builder_add(serials, group->members[i].serial);
    return g_strv_builder_end(serials);
}

bool nest_group_reserve(NestGroup *group, int nest, const char *lot, const char *part,
                        const char *serial, GError **error)
{
    LOCK(group);
    for (int i = 0; i < MOST_NESTS; i++) {
        const GroupMember *other = &group->members[i];
        if (i + 1 != nest && same_text(other->part, part) &&
            names_look_alike(other->serial, serial))
            return fail(error, ERROR_INPUT, "module %s is being tested in nest %d", serial, i + 1);
    }
    GroupMember *member = &group->members[nest - 1];
    if (member->place && !chamber_place_reserve(member->place, error))
        return false;
    forget_module(member);
    member->lot = g_strdup(lot);
    member->part = g_strdup(part);
    member->serial = g_strdup(serial);
    return true;
}

void nest_group_release(NestGroup *group, int nest)
{
    question_queue_leave(group->questions, nest);
    LOCK(group);
    GroupMember *member = &group->members[nest - 1];
    forget_module(member);
    if (member->place)
        chamber_place_leave(member->place);
}

QuestionQueue *nest_group_questions(NestGroup *group)
{
    return group->questions;
}

bool nest_group_may_load(NestGroup *group, int nest)
{
    LOCK(group);
    ChamberPlace *place = group->members[nest - 1].place;
    return !place || chamber_place_may_load(place);
}

bool nest_group_chamber_awaits_modules(NestGroup *group)
{
    LOCK(group);
    for (int i = 0; i < MOST_NESTS; i++)
        if (group->members[i].place && chamber_place_awaits_modules(group->members[i].place))
            return true;
    return false;
}

void nest_group_start_chamber(NestGroup *group)
{
    LOCK(group);
    for (int i = 0; i < MOST_NESTS; i++)
        if (group->members[i].place)
            chamber_place_start_pass(group->members[i].place);
}
