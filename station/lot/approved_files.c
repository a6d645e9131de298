#include "station/lot/approved_files.h"

#include "base/files.h"
#include "station/actions/language.h"
#include "station/lot/policy.h"

#include <string.h>

static char *hash_of(const char *text)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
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

/* Makes the file hold the text whose hash is `content`. With a NULL `text` it is the database's. */
static bool write_file(Db *db, const char *folder, const char *name, const char *content,
                       const char *text, GError **error)
{
    if (!is_plain_name(name))
        return fail(error, ERROR_STORAGE, "an approved file has the impossible name \"%s\"", name);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *found = NULL;
    g_autofree char *hash = g_file_get_contents(path, &found, NULL, NULL) ? hash_of(found) : NULL;
    if (g_strcmp0(hash, content) == 0)
        return true;
    g_autofree char *wanted = text ? g_strdup(text) : db_policy_text(db, content, error);
    if (!wanted)
        return false;
    g_autofree char *parent = g_path_get_dirname(path);
    g_mkdir_with_parents(parent, 0777); /* saving says so if that failed */
    g_autoptr(GBytes) bytes = g_bytes_new_static(wanted, strlen(wanted));
    return files_save(path, bytes, error);
}

/* PolicyEntry: the approved files that no draft replaces, and the drafts. */
static GArray *list_files(const Policy *policy, const GPtrArray *drafts, GPtrArray *hashes)
{
    GArray *files = g_array_new(FALSE, FALSE, sizeof(PolicyEntry));
    for (guint i = 0; i < policy->entries->len; i++) {
        const PolicyEntry *entry = &g_array_index(policy->entries, PolicyEntry, i);
        if (g_str_equal(entry->kind, POLICY_FILE) && !find_draft(drafts, entry->name))
            g_array_append_vals(files, entry, 1);
    }
    for (guint i = 0; drafts && i < drafts->len; i++) {
        const Source *draft = drafts->pdata[i];
        g_ptr_array_add(hashes, hash_of(draft->text));
        PolicyEntry entry = {.name = draft->name, .text = draft->text, .content = hashes->pdata[i]};
        g_array_append_val(files, entry);
    }
    return files;
}

GStrv approved_write(Db *db, const Policy *policy, const GPtrArray *drafts,
                     const char *const *folders, GError **error)
{
    g_autoptr(GPtrArray) hashes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) files = list_files(policy, drafts, hashes);
    g_autoptr(GString) listing = g_string_new(NULL);
    for (guint i = 0; i < files->len; i++)
        g_string_append_printf(listing, "%s %s\n", g_array_index(files, PolicyEntry, i).content,
                               g_array_index(files, PolicyEntry, i).name);
    g_autofree char *hash = hash_of(listing->str);
    g_autofree char *parent = db_policy_folder(db);
    g_autofree char *folder = g_strdup_printf("%s/%.16s", parent, hash);
    for (guint i = 0; i < files->len; i++) {
        const PolicyEntry *file = &g_array_index(files, PolicyEntry, i);
        /* What is approved of a picture is its SHA-256. The file itself stays where it is. */
        if (!source_is_picture(file->name) &&
            !write_file(db, folder, file->name, file->content, file->text, error))
            return NULL;
    }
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
    g_autofree char *hash = hash_of(source->text);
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
