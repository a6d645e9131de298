#include "station/lot/approved_files.h"

#include "base/files.h"
#include "station/actions/language.h"
#include "station/lot/policy.h"

#include <string.h>

GBytes *approved_bytes(const Source *source)
{
    return source->picture ? g_bytes_ref(source->picture)
                           : g_bytes_new_static(source->text, strlen(source->text));
}

static char *hash_of(const Source *source)
{
    g_autoptr(GBytes) bytes = approved_bytes(source);
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

static const Source *find_draft(const GPtrArray *drafts, const char *name)
{
    for (guint i = 0; drafts && i < drafts->len; i++)
        if (g_ascii_strcasecmp(((const Source *)drafts->pdata[i])->name, name) == 0)
            return drafts->pdata[i];
    return NULL;
}

/* A name comes from the database, and must not lead out of the folder. */
static bool is_plain_name(const char *name)
{
    return *name && *name != '/' && !g_str_has_prefix(name, "../") && !strstr(name, "/../");
}

/* One file of the folder. Without a `draft`, it is the database's. */
typedef struct {
    const char *name;
    char *content; /* its SHA-256 */
    const Source *draft;
} Copy;

static void clear_copy(void *copy)
{
    g_free(((Copy *)copy)->content);
}

/* Writes the file unless it is right already. */
static bool write_copy(Db *db, const char *folder, const Copy *copy, GError **error)
{
    if (!is_plain_name(copy->name))
        return fail(error, ERROR_STORAGE, "an approved file has the impossible name \"%s\"",
                    copy->name);
    g_autofree char *path = g_build_filename(folder, copy->name, NULL);
    g_autofree char *found = NULL;
    gsize size = 0;
    g_autofree char *hash =
        g_file_get_contents(path, &found, &size, NULL)
            ? g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)found, size)
            : NULL;
    if (g_strcmp0(hash, copy->content) == 0)
        return true;
    g_autoptr(GBytes) bytes =
        copy->draft ? approved_bytes(copy->draft) : db_policy_file(db, copy->content, error);
    g_autofree char *parent = g_path_get_dirname(path);
    g_mkdir_with_parents(parent, 0777); /* if this fails, saving reports it */
    return bytes && files_save(path, bytes, error);
}

/* Copy: the approved files that no draft replaces, and the drafts. */
static GArray *list_copies(const Policy *policy, const GPtrArray *drafts)
{
    GArray *copies = g_array_new(FALSE, FALSE, sizeof(Copy));
    g_array_set_clear_func(copies, clear_copy);
    for (guint i = 0; i < policy->entries->len; i++) {
        const PolicyEntry *entry = &g_array_index(policy->entries, PolicyEntry, i);
        if (g_str_equal(entry->kind, POLICY_FILE) && !find_draft(drafts, entry->name))
            g_array_append_vals(copies, &(Copy){entry->name, .content = g_strdup(entry->content)},
                                1);
    }
    for (guint i = 0; drafts && i < drafts->len; i++) {
        const Source *draft = drafts->pdata[i];
        g_array_append_vals(copies, &(Copy){draft->name, hash_of(draft), draft}, 1);
    }
    return copies;
}

GStrv approved_write(Db *db, const Policy *policy, const GPtrArray *drafts,
                     const char *const *folders, GError **error)
{
    g_autoptr(GArray) copies = list_copies(policy, drafts);
    g_autoptr(GString) listing = g_string_new(NULL);
    for (guint i = 0; i < copies->len; i++)
        g_string_append_printf(listing, "%s %s\n", g_array_index(copies, Copy, i).content,
                               g_array_index(copies, Copy, i).name);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, listing->str, -1);
    g_autofree char *parent = db_policy_folder(db);
    g_autofree char *folder = g_strdup_printf("%s/%.16s", parent, hash);
    for (guint i = 0; i < copies->len; i++)
        if (!write_copy(db, folder, &g_array_index(copies, Copy, i), error))
            return NULL;
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_strv_builder_add(all, folder);
    g_strv_builder_addv(all, (const char **)folders);
    return g_strv_builder_end(all);
}

static GStrv folders_under(Db *db, const Policy *policy, const char *const *folders, GError **error)
{
    return policy_is_on(policy) ? approved_write(db, policy, NULL, folders, error)
                                : g_strdupv((char **)folders);
}

GStrv approved_folders(Db *db, const char *const *folders, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    return policy ? folders_under(db, policy, folders, error) : NULL;
}

char *approved_name(const char *name_or_path)
{
    g_autofree char *file = g_path_get_basename(name_or_path);
    char *colon = source_is_lua(file) ? NULL : strrchr(file, ':');
    if (colon)
        *colon = '\0';
    g_autofree char *stem = source_stem(file);
    return g_strjoin(":", stem, colon ? colon + 1 : NULL, NULL);
}

bool approved_has(const Policy *policy, const Source *source)
{
    const PolicyEntry *entry = policy_find(policy, POLICY_FILE, source->name);
    g_autofree char *hash = hash_of(source);
    return entry && g_str_equal(entry->content, hash);
}

static bool check_sources(const Policy *policy, const GPtrArray *sources, GError **error)
{
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        if (approved_has(policy, source))
            continue;
        if (policy_find(policy, POLICY_FILE, source->name))
            return fail(error, ERROR_INPUT, "%s differs from the revision that QA approved.",
                        source->path);
        return fail(error, ERROR_INPUT, "QA has not approved %s, and the site policy needs that.",
                    source->name);
    }
    return true;
}

bool approved_check(const Policy *policy, const Procedure *procedure, GError **error)
{
    return check_sources(policy, procedure->sources, error) &&
           check_sources(policy, procedure->part->sources, error);
}

/* `prefix` is "parts/" or "". A file that is not approved keeps its path, so that it is refused as
 * such and not as missing. */
static char *reference_under(const Policy *policy, const char *prefix, const char *reference)
{
    g_autofree char *name = approved_name(reference);
    g_autofree char *file = g_strdup_printf("%s%.*s.lua", prefix, (int)strcspn(name, ":"), name);
    return g_strdup(policy_is_on(policy) && policy_find(policy, POLICY_FILE, file) ? name
                                                                                   : reference);
}

bool approved_load(Db *db, const char *const *folders, const char *part_file,
                   const char *procedure_file, Part **part, Procedure **procedure, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    g_auto(GStrv) all = policy ? folders_under(db, policy, folders, error) : NULL;
    if (!all)
        return false;
    g_autofree char *part_name = reference_under(policy, "parts/", part_file);
    *part = part_load((const char *const *)all, part_name, error);
    if (!*part || !procedure)
        return *part != NULL;
    g_autofree char *procedure_name = reference_under(policy, "", procedure_file);
    *procedure = procedure_load((const char *const *)all, procedure_name, *part, error);
    if (*procedure && policy_is_on(policy) && !approved_check(policy, *procedure, error))
        g_clear_pointer(procedure, procedure_free);
    return *procedure != NULL;
}
