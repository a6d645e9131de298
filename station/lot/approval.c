#include "station/lot/approval.h"

#include "base/diff.h"
#include "station/actions/language.h"
#include "station/lot/approved_files.h"
#include "station/lot/policy.h"
#include "station/lua/tokens.h"
#include "station/part/provenance.h"

#include <string.h>

#define PARTS "parts/"

/* What a review works with. Each list of folders has a folder of its own before the site's. */
typedef struct {
    Review *review;
    Policy *policy;
    GStrv approved;  /* as things stand */
    GStrv candidate; /* as they would be after the approval */
} Reviewer;

static void reviewer_clear(Reviewer *it)
{
    g_clear_pointer(&it->policy, policy_free);
    g_strfreev(it->approved);
    g_strfreev(it->candidate);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reviewer, reviewer_clear)

static const Source *find_draft(const Review *review, const char *name)
{
    for (guint i = 0; i < review->drafts->len; i++)
        if (g_ascii_strcasecmp(((const Source *)review->drafts->pdata[i])->name, name) == 0)
            return review->drafts->pdata[i];
    return NULL;
}

static bool uses_draft(const Review *review, const GPtrArray *sources)
{
    for (guint i = 0; i < sources->len; i++)
        if (find_draft(review, ((const Source *)sources->pdata[i])->name))
            return true;
    return false;
}

static bool add_drafts(Reviewer *it, const GPtrArray *sources, GError **error)
{
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        const Source *known = find_draft(it->review, source->name);
        if (known && !g_str_equal(known->text, source->text))
            return fail(error, ERROR_INPUT, "%s and %s differ, and only one can be approved as %s",
                        known->path, source->path, source->name);
        if (known || approved_has(it->policy, source))
            continue;
        Source copy = {g_strdup(source->path), g_strdup(source->name), g_strdup(source->text),
                       tokens_split(source->picture ? "" : source->text),
                       source->picture ? g_bytes_ref(source->picture) : NULL};
        g_ptr_array_add(it->review->drafts, g_memdup2(&copy, sizeof copy));
    }
    return true;
}

/* Every variant (Part) of a part file. */
static GPtrArray *load_variants(const char *const *folders, const char *name, GError **error)
{
    g_auto(GStrv) variants = part_variants(folders, name, error);
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)part_free);
    for (char **variant = variants; variant && *variant; variant++) {
        Part *part = part_load(folders, *variant, error);
        if (!part)
            return NULL;
        g_ptr_array_add(parts, part);
    }
    return variants ? g_steal_pointer(&parts) : NULL;
}

static bool draft_part(Reviewer *it, const char *const *folders, const char *name, GError **error)
{
    g_autoptr(GPtrArray) parts = load_variants(folders, name, error);
    for (guint i = 0; parts && i < parts->len; i++)
        if (!add_drafts(it, ((const Part *)parts->pdata[i])->sources, error))
            return false;
    return parts != NULL;
}

static bool check_procedure(const char *const *folders, const char *name, const GPtrArray *parts,
                            GError **error)
{
    g_autoptr(GStrvBuilder) unsuited = g_strv_builder_new();
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    return procedure_check(STATION_LANGUAGE, folders, name, parts,
                           (ProcedureRemarks){unsuited, warnings}, error);
}

/* Which helper files a procedure loads may depend on the part. One that loads with no part has a
 * mistake, which the check names. */
static bool draft_procedure(Reviewer *it, const char *const *folders, const char *name,
                            const GPtrArray *parts, GError **error)
{
    bool loaded = false;
    for (guint i = 0; i < parts->len; i++) {
        g_autoptr(Procedure) procedure = procedure_load(folders, name, parts->pdata[i], NULL);
        if (procedure && !add_drafts(it, procedure->sources, error))
            return false;
        loaded |= procedure != NULL;
    }
    return loaded || check_procedure(folders, name, parts, error);
}

static bool names_a_part(const char *const *folders, const char *name)
{
    g_autofree char *part = source_find(folders, "parts", name);
    g_auto(GStrv) variants = source_is_lua(name) ? part_variants(folders, name, NULL) : NULL;
    return part || variants;
}

/* Parts come first, so that the procedures are read with the parts as they would be. */
static bool draft_all(Reviewer *it, Db *db, const char *const *folders, const char *const *names,
                      GError **error)
{
    g_autoptr(GPtrArray) procedures = g_ptr_array_new();
    for (; *names; names++) {
        if (!names_a_part(folders, *names))
            g_ptr_array_add(procedures, (char *)*names);
        else if (!draft_part(it, folders, *names, error))
            return false;
    }
    if (procedures->len == 0)
        return true;
    g_auto(GStrv) all = approved_write(db, it->policy, it->review->drafts, folders, error);
    g_autoptr(GPtrArray) parts = all ? part_load_all((const char *const *)all) : NULL;
    for (guint i = 0; parts && i < procedures->len; i++)
        if (!draft_procedure(it, folders, procedures->pdata[i], parts, error))
            return false;
    return parts != NULL;
}

/* The approved file, or else the shipped one. NULL with no error if there is neither. */
static GBytes *read_baseline(Db *db, const PolicyEntry *entry, const char *shipped,
                             const char *name, GError **error)
{
    if (entry)
        return db_policy_file(db, entry->content, error);
    g_autofree char *path = g_build_filename(shipped, name, NULL);
    char *bytes = NULL;
    gsize size = 0;
    return g_file_get_contents(path, &bytes, &size, NULL) ? g_bytes_new_take(bytes, size) : NULL;
}

static char *describe_difference(GBytes *before, const Source *draft)
{
    if (draft->picture && before && g_bytes_equal(before, draft->picture))
        return g_strdup("");
    if (draft->picture)
        return g_strdup_printf("+a picture of %zu bytes\n", g_bytes_get_size(draft->picture));
    gsize size = 0;
    const char *bytes = before ? g_bytes_get_data(before, &size) : NULL;
    g_autofree char *text = g_strndup(bytes ? bytes : "", size);
    return diff_texts(text, draft->text);
}

static bool add_file_change(Reviewer *it, Db *db, const char *shipped, const Source *draft,
                            GChecksum *revision, GError **error)
{
    const PolicyEntry *entry = policy_find(it->policy, POLICY_FILE, draft->name);
    g_autoptr(GBytes) before = read_baseline(db, entry, shipped, draft->name, error);
    if (entry && !before)
        return false;
    Baseline baseline = before ? BASELINE_SHIPPED : BASELINE_NONE;
    FileChange change = {draft->name, draft->path, entry ? BASELINE_APPROVED : baseline,
                         describe_difference(before, draft)};
    g_array_append_val(it->review->files, change);
    const char *texts[] = {draft->name, draft->text, entry ? entry->content : ""};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_checksum_update(revision, (const guchar *)texts[i], (gssize)strlen(texts[i]) + 1);
    return true;
}

/* part_load() has compared the part with the shipped one, which is right for a first approval. */
static void add_limit_changes(Reviewer *it, Part *part, const char *file)
{
    g_autofree char *stem = approved_name(file);
    g_autofree char *variant = g_strconcat(stem, strchr(part->full_name, ':'), NULL);
    g_autoptr(Part) before = policy_find(it->policy, POLICY_FILE, file)
                                 ? part_load((const char *const *)it->approved, variant, NULL)
                                 : NULL;
    if (before) {
        g_array_set_size(part->changes, 0);
        provenance_compare(part, before);
    }
    for (guint i = 0; i < part->changes->len; i++) {
        const PartChange *change = &g_array_index(part->changes, PartChange, i);
        g_autoptr(GString) detail = g_string_new(change->detail);
        g_string_replace(detail, " in " SITE_ORIGIN, "", 1);
        g_autofree char *text =
            g_strdup_printf("%s, %s: %s", part->name, change->subject, detail->str);
        if (!g_ptr_array_find_with_equal_func(it->review->limits, text, g_str_equal, NULL))
            g_ptr_array_add(it->review->limits, g_steal_pointer(&text));
    }
}

/* These two say whether the file is `affected` by the drafts, and fail if it has a mistake. */
static bool examine_part(Reviewer *it, const char *file, bool *affected, GError **error)
{
    g_autofree char *name = approved_name(file);
    g_autoptr(GPtrArray) parts = load_variants((const char *const *)it->candidate, name, error);
    for (guint i = 0; parts && i < parts->len; i++) {
        Part *part = parts->pdata[i];
        if (!uses_draft(it->review, part->sources))
            continue;
        *affected = true;
        add_limit_changes(it, part, file);
    }
    return parts != NULL;
}

static bool examine_procedure(Reviewer *it, const char *file, bool *affected, GError **error)
{
    const char *const *folders = (const char *const *)it->candidate;
    g_autofree char *name = approved_name(file);
    g_autoptr(GPtrArray) parts = part_load_all(folders);
    if (!check_procedure(folders, name, parts, error))
        return false;
    for (guint i = 0; !*affected && i < parts->len; i++) {
        g_autoptr(Procedure) procedure = procedure_load(folders, name, parts->pdata[i], NULL);
        *affected = procedure && uses_draft(it->review, procedure->sources);
    }
    return true;
}

/* Whether it is a file that others load: a helper file or a picture. */
static bool is_shared(const char *file)
{
    return strchr(file, '/') && !g_str_has_prefix(file, PARTS);
}

static bool examine_file(Reviewer *it, const char *file, GError **error)
{
    bool is_draft = find_draft(it->review, file), affected = is_draft;
    if (is_shared(file))
        return true;
    if (!(g_str_has_prefix(file, PARTS) ? examine_part : examine_procedure)(it, file, &affected,
                                                                            error)) {
        g_prefix_error(error, "after this approval, %s could not be used: ", file);
        return false;
    }
    if (affected && !is_draft)
        g_ptr_array_add(it->review->others, g_strdup(file));
    return true;
}

/* The other approved files are read only if an approved helper file changes under them. */
static bool examine_files(Reviewer *it, GError **error)
{
    bool helper_changes = false;
    for (guint i = 0; i < it->review->files->len; i++) {
        const FileChange *file = &g_array_index(it->review->files, FileChange, i);
        helper_changes |= file->baseline == BASELINE_APPROVED && is_shared(file->name);
        if (!examine_file(it, file->name, error))
            return false;
    }
    for (guint i = 0; helper_changes && i < it->policy->entries->len; i++) {
        const PolicyEntry *entry = &g_array_index(it->policy->entries, PolicyEntry, i);
        if (g_str_equal(entry->kind, POLICY_FILE) && !find_draft(it->review, entry->name) &&
            !examine_file(it, entry->name, error))
            return false;
    }
    return true;
}

static bool replay_lot(Reviewer *it, Db *db, const char *name, GError **error)
{
    const char *const *folders = (const char *const *)it->candidate;
    g_autoptr(LotRecord) lot = db_find_lot(db, name, error);
    if (!lot)
        return false;
    g_autofree char *part_name = approved_name(lot->part_file);
    g_autofree char *procedure_name = approved_name(lot->procedure);
    g_autoptr(Part) part = part_load(folders, part_name, NULL);
    g_autoptr(Procedure) procedure =
        part ? procedure_load(folders, procedure_name, part, NULL) : NULL;
    if (!procedure ||
        !(uses_draft(it->review, part->sources) || uses_draft(it->review, procedure->sources)))
        return true;
    LotReplay *replay = lot_replay(db, lot, procedure, error);
    if (replay)
        g_ptr_array_add(it->review->lots, replay);
    return replay != NULL;
}

static void clear_file_change(void *change)
{
    g_free(((FileChange *)change)->diff);
}

static Review *review_new(void)
{
    Review *review = g_new0(Review, 1);
    review->files = g_array_new(FALSE, FALSE, sizeof(FileChange));
    g_array_set_clear_func(review->files, clear_file_change);
    review->limits = g_ptr_array_new_with_free_func(g_free);
    review->others = g_ptr_array_new_with_free_func(g_free);
    review->lots = g_ptr_array_new_with_free_func((GDestroyNotify)lot_replay_free);
    review->drafts = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    return review;
}

Review *approval_review(Db *db, const char *const *folders, const char *const *names,
                        GError **error)
{
    g_autoptr(Review) review = review_new();
    g_auto(Reviewer) it = {review, .policy = db_policy(db, NULL, error)};
    if (!it.policy || !draft_all(&it, db, folders, names, error) ||
        !(it.approved = approved_write(db, it.policy, NULL, folders, error)) ||
        !(it.candidate = approved_write(db, it.policy, review->drafts, folders, error)))
        return NULL;

    const char *shipped = folders[g_strv_length((char **)folders) - 1];
    g_autoptr(GChecksum) revision = g_checksum_new(G_CHECKSUM_SHA256);
    for (guint i = 0; i < review->drafts->len; i++)
        if (!add_file_change(&it, db, shipped, review->drafts->pdata[i], revision, error))
            return NULL;
    g_strlcpy(review->revision, g_checksum_get_string(revision), sizeof review->revision);

    int most = review->drafts->len > 0 ? REVIEWED_LOTS : 0;
    g_auto(GStrv) lots = examine_files(&it, error) ? db_tested_lots(db, most, error) : NULL;
    for (char **name = lots; name && *name; name++)
        if (!replay_lot(&it, db, *name, error))
            return NULL;
    return lots ? g_steal_pointer(&review) : NULL;
}

void review_free(Review *review)
{
    g_array_unref(review->files);
    g_ptr_array_unref(review->limits);
    g_ptr_array_unref(review->others);
    g_ptr_array_unref(review->lots);
    g_ptr_array_unref(review->drafts);
    g_free(review);
}

bool approval_sign(Db *db, const Review *review, const Signature *signature, GError **error)
{
    guint count = review->drafts->len;
    if (count == 0)
        return fail(error, ERROR_INPUT, "these files are approved already");
    g_autofree PolicyEntry *entries = g_new(PolicyEntry, count);
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_autoptr(GString) value = g_string_new(review->revision);
    for (guint i = 0; i < count; i++) {
        const Source *draft = review->drafts->pdata[i];
        entries[i] = (PolicyEntry){POLICY_FILE, draft->name, .data = approved_bytes(draft)};
        g_ptr_array_add(contents, entries[i].data);
        g_string_append_printf(value, "%s %s", i ? "," : ":", draft->name);
    }
    return policy_record(db, "approve", value->str, entries, count, signature, error);
}
