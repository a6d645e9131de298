#include "station/procedure/procedure.h"

#include "base/text.h"
#include "station/procedure/scan.h"

#include <string.h>

bool procedure_is_path(const char *name)
{
    return strchr(name, '/') || source_is_lua(name);
}

GStrv procedure_names(const char *const *folders)
{
    return source_names(folders, ".");
}

static Source *find_source(const char *const *folders, const char *name, GError **error)
{
    g_autofree char *path =
        procedure_is_path(name) ? g_strdup(name) : source_find(folders, ".", name);
    if (path) {
        g_autofree char *file = g_path_get_basename(path);
        return source_read(path, file, error);
    }
    g_auto(GStrv) names = procedure_names(folders);
    g_autofree char *list = g_strjoinv(", ", names);
    fail(error, ERROR_INPUT, "there is no procedure \"%s\"; there are: %s", name, list);
    return NULL;
}

/* Helper files beside a procedure that is given by its path come first. */
static GStrv helper_folders(const char *const *folders, const char *name)
{
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_autofree char *beside = g_path_get_dirname(name);
    if (procedure_is_path(name))
        g_strv_builder_add(all, beside);
    g_strv_builder_addv(all, (const char **)folders);
    return g_strv_builder_end(all);
}

static bool rehearse_step(Interpreter *interpreter, Step *step, GError **error)
{
    g_autoptr(GError) found = NULL;
    interpreter->rehearsal->calls = 0;
    step->cut_short = !interpreter_call(interpreter, step, &found);
    if (!found || error_is(found, ERROR_ABORTED) || error_is(found, ERROR_BENCH))
        return true;
    g_propagate_error(error, g_steal_pointer(&found));
    return false;
}

bool procedure_can_measure(const Procedure *procedure, const char *name, bool camera)
{
    GHashTableIter each;
    void *key = NULL;
    g_hash_table_iter_init(&each, procedure->actions);
    while (g_hash_table_iter_next(&each, &key, NULL)) {
        const Action *action = key;
        if (action->measures && action->measures(name) && (camera || !action->needs_camera))
            return true;
    }
    return g_hash_table_contains(procedure->measured, name);
}

static bool check_declared_are_made(Interpreter *interpreter, const Step *step, GError **error)
{
    const Rehearsal *rehearsal = interpreter->rehearsal;
    if (step->cut_short && rehearsal->computes_names)
        return true;
    for (guint i = 0; i < step->measures->len; i++) {
        const Limit *limit = step->measures->pdata[i];
        if (!procedure_can_measure(interpreter->procedure, limit->name, true))
            return fail_at(error, step->source->path, step->line,
                           "the step \"%s\" declares \"%s\" and never measures it", step->name,
                           limit->name);
    }
    return true;
}

static void list_measures(Procedure *procedure, const Step *step)
{
    for (guint i = 0; i < step->measures->len; i++)
        if (!g_ptr_array_find(procedure->measures, step->measures->pdata[i], NULL))
            g_ptr_array_add(procedure->measures, step->measures->pdata[i]);
}

static bool rehearse(Procedure *procedure, Rehearsal *rehearsal, GError **error)
{
    g_autoptr(Interpreter) interpreter = interpreter_load_rehearsal(procedure, rehearsal, error);
    if (!interpreter)
        return false;
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    g_ptr_array_extend(steps, interpreter->steps, NULL, NULL);
    if (interpreter->teardown)
        g_ptr_array_add(steps, interpreter->teardown);

    for (guint i = 0; i < steps->len; i++)
        if (!rehearse_step(interpreter, steps->pdata[i], error))
            return false;
    if (!scan_sources(interpreter, error))
        return false;

    procedure->measures = g_ptr_array_new();
    procedure->steps = g_new0(char *, steps->len + 1);
    for (guint i = 0; i < steps->len; i++) {
        if (!check_declared_are_made(interpreter, steps->pdata[i], error))
            return false;
        list_measures(procedure, steps->pdata[i]);
        procedure->steps[i] = g_utf8_make_valid(((const Step *)steps->pdata[i])->name, -1);
    }
    return true;
}

/* `known` is the Rehearsal's, which takes long to fill and is the same for every part. */
static Procedure *load(Language language, const char *const *folders, const char *name,
                       const Part *part, GPtrArray *known, bool *unsuited, GError **error)
{
    Source *source = find_source(folders, name, error);
    if (!source)
        return NULL;
    g_autoptr(Procedure) procedure = g_new(Procedure, 1);
    *procedure = (Procedure){
        .name = source_stem(source->name),
        .language = language,
        .part = part,
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free),
        .limits = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .measured = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .actions = g_hash_table_new(NULL, NULL),
    };
    g_ptr_array_add(procedure->sources, source);

    g_auto(GStrv) all_folders = helper_folders(folders, name);
    Rehearsal rehearsal = {(const char *const *)all_folders, known, .celsius = 25};
    bool sound = rehearse(procedure, &rehearsal, error);
    *unsuited = rehearsal.unsuited;
    return sound ? g_steal_pointer(&procedure) : NULL;
}

Procedure *procedure_read(Language language, const char *const *folders, const char *name,
                          const Part *part, GError **error)
{
    bool unsuited = false;
    g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
    return load(language, folders, name, part, known, &unsuited, error);
}

void procedure_free(Procedure *procedure)
{
    g_free(procedure->name);
    g_ptr_array_unref(procedure->sources);
    g_strfreev(procedure->steps);
    g_hash_table_unref(procedure->limits);
    g_hash_table_unref(procedure->measured);
    g_hash_table_unref(procedure->actions);
    g_clear_pointer(&procedure->measures, g_ptr_array_unref);
    g_free(procedure);
}

const Limit *procedure_keep_limit(const Procedure *procedure, const Limit *limit)
{
    g_autofree char *key = g_strconcat(limit->name, " ", limit->condition, NULL);
    Limit *kept = g_hash_table_lookup(procedure->limits, key);
    if (kept)
        return kept;
    kept = g_memdup2(limit, sizeof *limit);
    kept->name = (char *)g_intern_string(limit->name);
    kept->condition = (char *)g_intern_string(limit->condition);
    kept->origin = (char *)g_intern_string(limit->origin);
    g_hash_table_insert(procedure->limits, g_steal_pointer(&key), kept);
    return kept;
}

const Limit *procedure_stage_limit(const Procedure *procedure, const char *stage,
                                   const Limit *limit)
{
    if (!stage)
        return limit;
    g_autofree char *name = g_strconcat(limit->name, "@", stage, NULL);
    Limit staged = *limit;
    staged.name = name;
    return procedure_keep_limit(procedure, &staged);
}

bool procedure_check(Language language, const char *const *folders, const char *name,
                     GStrvBuilder *unsuited, GError **error)
{
    g_autoptr(GPtrArray) parts = part_load_all(folders);
    g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
    bool suits_one = false;
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = parts->pdata[i];
        bool wrong_part = false;
        g_autoptr(GError) found = NULL;
        g_autoptr(Procedure) procedure =
            load(language, folders, name, part, known, &wrong_part, &found);
        suits_one |= procedure != NULL;
        if (found && (!wrong_part || (!suits_one && i == parts->len - 1))) {
            g_propagate_error(error, g_steal_pointer(&found));
            return false;
        }
        if (found)
            g_strv_builder_add(unsuited, part->full_name);
    }
    return suits_one || fail(error, ERROR_INPUT, "there is no part to check %s against", name);
}
