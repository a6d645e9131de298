#include "station/part/part.h"

#include "base/text.h"
#include "station/part/describe.h"
#include "station/part/provenance.h"

#include <string.h>

enum {
    MAX_VARIANTS = 256
};

static void clear_limit(Limit *limit)
{
    g_free(limit->name);
    g_free(limit->condition);
    g_free(limit->origin);
}

static void free_limit(void *limit)
{
    clear_limit(limit);
    g_free(limit);
}

static void clear_figure(void *data)
{
    Figure *figure = data;
    clear_limit(&figure->values);
    g_free(figure->text);
    g_strfreev(figure->judged_by);
    g_free(figure->untested);
}

static void clear_waiver(void *data)
{
    Waiver *waiver = data;
    g_free(waiver->rating);
    g_free(waiver->reason);
}

static void clear_change(void *data)
{
    PartChange *change = data;
    g_free(change->subject);
    g_free(change->detail);
}

static void clear_stress(void *data)
{
    Stress *stress = data;
    g_free(stress->name);
    g_free(stress->origin);
    g_free(stress->text);
}

static Part *part_new(GPtrArray *sources)
{
    Part *part = g_new0(Part, 1);
    part->sources = g_ptr_array_ref(sources);
    part->vop.points = g_array_new(FALSE, FALSE, sizeof(VopPoint));
    part->limits = g_ptr_array_new_with_free_func(free_limit);
    part->waivers = g_array_new(FALSE, FALSE, sizeof(Waiver));
    g_array_set_clear_func(part->waivers, clear_waiver);
    part->changes = g_array_new(FALSE, FALSE, sizeof(PartChange));
    g_array_set_clear_func(part->changes, clear_change);
    part->figures = g_array_new(FALSE, FALSE, sizeof(Figure));
    g_array_set_clear_func(part->figures, clear_figure);
    part->stresses = g_array_new(FALSE, FALSE, sizeof(Stress));
    g_array_set_clear_func(part->stresses, clear_stress);
    cosmetics_init(&part->cosmetics);
    return part;
}

void part_free(Part *part)
{
    if (!part)
        return;
    g_free(part->name);
    g_free(part->full_name);
    g_free(part->maker);
    g_ptr_array_unref(part->sources);
    g_free(part->adapter_name);
    g_strfreev(part->pins);
    g_array_unref(part->vop.points);
    g_ptr_array_unref(part->limits);
    g_array_unref(part->waivers);
    g_array_unref(part->changes);
    g_array_unref(part->figures);
    g_array_unref(part->stresses);
    cosmetics_clear(&part->cosmetics);
    receiving_clear(&part->receiving);
    g_free(part);
}

const Limit *part_limit(const Part *part, const char *name)
{
    for (unsigned i = 0; i < part->limits->len; i++) {
        const Limit *limit = part->limits->pdata[i];
        if (g_str_equal(limit->name, name))
            return limit;
    }
    return NULL;
}

GStrv part_names(const char *const *folders)
{
    return source_names(folders, "parts");
}

static char *find_file(const char *const *folders, const char *name, GError **error)
{
    char *path = source_is_lua(name) ? g_strdup(name) : source_find(folders, "parts", name);
    if (path)
        return path;
    g_auto(GStrv) names = part_names(folders);
    g_autofree char *hint = statement_hint(name, (const char *const *)names);
    fail(error, ERROR_INPUT, "unknown part \"%s\"%s", name, hint);
    return NULL;
}

/* Splits "NAME:a,b" into its name, which it returns, and `words`. A path may hold colons. */
static char *split_name(const char *text, GStrv *words)
{
    const char *colon = source_is_lua(text) ? NULL : strrchr(text, ':');
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_auto(GStrv) pieces = g_strsplit(colon ? colon + 1 : "", ",", -1);
    for (char **piece = pieces; *piece; piece++)
        if (*g_strstrip(*piece))
            g_strv_builder_add(builder, *piece);
    *words = g_strv_builder_end(builder);
    return g_strstrip(colon ? g_strndup(text, (size_t)(colon - text)) : g_strdup(text));
}

static Part *describe(Script *script, GError **error)
{
    g_autoptr(Part) part = part_new(script->sources);
    describe_module(part, script);
    describe_limits(part, script);
    describe_drive(part, script);
    describe_timing_vdd(part, script);
    describe_cosmetics(part, script);
    describe_stresses(part, script);
    describe_receiving(part, script);
    describe_coverage(part, script);
    if (!script->error)
        return g_steal_pointer(&part);
    g_propagate_error(error, g_steal_pointer(&script->error));
    return NULL;
}

static Part *read_part(const char *const *folders, const char *name, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *bare = split_name(name, &words);
    g_autofree char *path = find_file(folders, bare, error);
    g_autoptr(Script) script =
        path ? script_run(folders, path, (const char *const *)words, error) : NULL;
    return script && script_check_options(script, error) ? describe(script, error) : NULL;
}

static bool lies_within(const Part *part, const char *folder)
{
    g_autofree char *prefix = g_build_filename(folder, G_DIR_SEPARATOR_S, NULL);
    for (guint i = 0; i < part->sources->len; i++)
        if (!g_str_has_prefix(((const Source *)part->sources->pdata[i])->path, prefix))
            return false;
    return true;
}

/* The shipped part of the same name and options, or NULL if there is no part of that name. If a
 * site has other options, it is the variant that has most of them, and the first among equals. */
static Part *read_shipped(const char *const *shipped, const Part *part)
{
    Part *same = read_part(shipped, part->full_name, NULL);
    g_auto(GStrv) variants = same ? NULL : part_variants(shipped, part->name, NULL);
    if (!variants || !*variants)
        return same;
    g_auto(GStrv) chosen = g_strsplit_set(part->full_name, ":,", -1);
    const char *nearest = variants[0];
    int most = 0;
    for (char **variant = variants; *variant; variant++) {
        g_auto(GStrv) words = g_strsplit_set(*variant, ":,", -1);
        int shared = 0;
        for (char **word = words; *word; word++)
            shared += g_strv_contains((const char *const *)chosen, *word);
        nearest = shared > most ? *variant : nearest;
        most = MAX(most, shared);
    }
    return read_part(shipped, nearest, NULL);
}

/* Notes how a site's part differs from the shipped one. Returns `part`, which may be NULL. */
static Part *note_changes(const char *const *folders, Part *part)
{
    const char *const *last = folders;
    while (*last && last[1])
        last++;
    if (part && *last && !lies_within(part, *last)) {
        g_autoptr(Part) shipped = read_shipped(last, part);
        if (shipped)
            provenance_compare(part, shipped);
    }
    return part;
}

Part *part_load(const char *const *folders, const char *name, GError **error)
{
    return note_changes(folders, read_part(folders, name, error));
}

/* Returns the options of the next variant, or NULL after the last. The last option changes fastest.
 * The file is run for each variant, because the options that it declares may depend on earlier
 * ones. */
static GStrv next_words(const Script *script)
{
    for (unsigned turned = script->options->len; turned-- > 0;) {
        const Option *options = &g_array_index(script->options, Option, 0);
        const char *next = options[turned].choices[options[turned].chosen + 1];
        if (!next)
            continue;
        GStrv words = g_new0(char *, turned + 2);
        for (unsigned i = 0; i < turned; i++)
            words[i] = g_strdup(options[i].choices[options[i].chosen]);
        words[turned] = g_strdup(next);
        return words;
    }
    return NULL;
}

/* As part_variants(). If `parts` is not NULL, it also gets each variant that has no mistake. */
static GStrv run_variants(const char *const *folders, const char *name, GPtrArray *parts,
                          GError **error)
{
    g_autofree char *path = find_file(folders, name, error);
    if (!path)
        return NULL;
    g_autoptr(GStrvBuilder) variants = g_strv_builder_new();
    g_auto(GStrv) words = g_new0(char *, 1);
    for (int count = 0; words; count++) {
        if (count == MAX_VARIANTS) {
            fail_at(error, path, 0, "the options make more than %d variants", MAX_VARIANTS);
            return NULL;
        }
        g_autoptr(Script) script = script_run(folders, path, (const char *const *)words, error);
        if (!script)
            return NULL;
        g_autofree char *options = script_chosen_options(script);
        g_autofree char *variant = g_strconcat(name, options, NULL);
        g_strv_builder_add(variants, variant);
        Part *part = parts ? note_changes(folders, describe(script, NULL)) : NULL;
        if (part)
            g_ptr_array_add(parts, part);
        g_strfreev(words);
        words = next_words(script);
    }
    return g_strv_builder_end(variants);
}

GStrv part_variants(const char *const *folders, const char *name, GError **error)
{
    return run_variants(folders, name, NULL, error);
}

GPtrArray *part_load_all(const char *const *folders)
{
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)part_free);
    g_auto(GStrv) names = part_names(folders);
    for (char **name = names; *name; name++) {
        guint before = parts->len;
        g_auto(GStrv) variants = run_variants(folders, *name, parts, NULL);
        if (!variants)
            g_ptr_array_set_size(parts, (gint)before);
    }
    return parts;
}
