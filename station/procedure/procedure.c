#include "station/procedure/procedure.h"

#include "base/text.h"
#include "station/procedure/scan.h"

#include <string.h>

enum {
    MOST_NAMED_PARTS = 3
};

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

/* If the procedure is given by its path, its own folder is searched first for helper files. */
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
    g_ptr_array_set_size(interpreter->rehearsal->made, 0);
    step->cut_short = !interpreter_call(interpreter, step, &found);
    if (!found || error_is(found, ERROR_ABORTED) || error_is(found, ERROR_BENCH))
        return true;
    g_propagate_error(error, g_steal_pointer(&found));
    return false;
}

static bool is_made_by(GHashTable *actions, GHashTable *measured, const char *name, bool camera)
{
    GHashTableIter each;
    void *key = NULL;
    g_hash_table_iter_init(&each, actions);
    while (g_hash_table_iter_next(&each, &key, NULL)) {
        const Action *action = key;
        if (action->measures && action->measures(name) && (camera || !action->needs_camera))
            return true;
    }
    return g_hash_table_contains(measured, name);
}

bool procedure_can_measure(const Procedure *procedure, const char *name, bool camera)
{
    return is_made_by(procedure->actions, procedure->measured, name, camera);
}

bool procedure_usually_measures(const Procedure *procedure, const char *name, bool camera)
{
    for (guint i = 0; i < procedure->measures->len; i++)
        if (g_str_equal(((const Limit *)procedure->measures->pdata[i])->name, name))
            return true;
    return is_made_by(procedure->usual_actions, procedure->usual_measured, name, camera);
}

/* Before the sources are scanned, which adds what is in branches that were not taken. */
static void keep_usual(Procedure *procedure)
{
    g_autoptr(GList) names = g_hash_table_get_keys(procedure->measured);
    for (const GList *name = names; name; name = name->next)
        g_hash_table_add(procedure->usual_measured, g_strdup(name->data));
    g_autoptr(GList) actions = g_hash_table_get_keys(procedure->actions);
    for (const GList *action = actions; action; action = action->next)
        g_hash_table_add(procedure->usual_actions, action->data);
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
    keep_usual(procedure);
    if (!scan_sources(interpreter, error))
        return false;

    g_strfreev(procedure->steps);
    procedure->steps = g_new0(char *, steps->len + 1);
    for (guint i = 0; i < steps->len; i++) {
        if (!check_declared_are_made(interpreter, steps->pdata[i], error))
            return false;
        const Step *step = steps->pdata[i];
        list_measures(procedure, step);
        procedure->steps[i] = g_utf8_make_valid(step->name, -1);
        if (step->on_tray == STEP_EXPOSURE)
            g_ptr_array_add(procedure->tray_stages, (char *)step->stage);
    }
    return true;
}

Procedure *procedure_new(Language language, const char *name, const Part *part)
{
    Procedure *procedure = g_new(Procedure, 1);
    *procedure = (Procedure){
        .name = g_strdup(name),
        .language = language,
        .part = part,
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free),
        .steps = g_new0(char *, 1),
        .tray_stages = g_ptr_array_new(),
        .measures = g_ptr_array_new(),
        .limits = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .measured = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .warnings = g_ptr_array_new_with_free_func(g_free),
        .actions = g_hash_table_new(NULL, NULL),
        .usual_measured = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .usual_actions = g_hash_table_new(NULL, NULL),
    };
    return procedure;
}

/* `known` becomes that of the Rehearsal. It is passed in because it is slow to fill, and is the
 * same for every part. */
static Procedure *load(Language language, const char *const *folders, const char *name,
                       const Part *part, GPtrArray *known, bool *unsuited, GError **error)
{
    Source *source = find_source(folders, name, error);
    if (!source)
        return NULL;
    g_autofree char *stem = source_stem(source->name);
    g_autoptr(Procedure) procedure = procedure_new(language, stem, part);
    g_ptr_array_add(procedure->sources, source);

    g_auto(GStrv) all_folders = helper_folders(folders, name);
    g_autoptr(GPtrArray) made = g_ptr_array_new();
    Rehearsal rehearsal = {(const char *const *)all_folders, known, made, &procedure->repetition,
                           .celsius = 25};
    bool valid = rehearse(procedure, &rehearsal, error);
    *unsuited = rehearsal.unsuited;
    return valid ? g_steal_pointer(&procedure) : NULL;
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
    g_clear_pointer(&procedure->tray_stages, g_ptr_array_unref);
    g_hash_table_unref(procedure->limits);
    g_hash_table_unref(procedure->measured);
    g_hash_table_unref(procedure->actions);
    g_hash_table_unref(procedure->usual_measured);
    g_hash_table_unref(procedure->usual_actions);
    g_ptr_array_unref(procedure->warnings);
    g_free(procedure->repetition);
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

/* The first mistake that a check has found, and the parts with which it shows. */
typedef struct {
    GError *error;
    GString *parts;
    guint count;
} FirstMistake;

static void note_mistake(FirstMistake *first, const GError *found, const Part *part)
{
    if (!first->error)
        first->error = g_error_copy(found);
    if (g_str_equal(first->error->message, found->message) && ++first->count <= MOST_NAMED_PARTS)
        g_string_append_printf(first->parts, "%s%s", first->count > 1 ? "; " : "", part->full_name);
}

/* `tried` is the number of parts that the procedure could be rehearsed with. */
static bool fail_with_parts(const FirstMistake *first, guint tried, GError **error)
{
    if (first->count > MOST_NAMED_PARTS)
        g_string_append_printf(first->parts, " and %u more", first->count - MOST_NAMED_PARTS);
    if (first->count == tried)
        return fail(error, ERROR_INPUT, "%s", first->error->message);
    return fail(error, ERROR_INPUT, "%s (with part %s)", first->error->message, first->parts->str);
}

static void add_new_warnings(GPtrArray *all, const GPtrArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++)
        if (!g_ptr_array_find_with_equal_func(all, warnings->pdata[i], g_str_equal, NULL))
            g_ptr_array_add(all, g_strdup(warnings->pdata[i]));
}

bool procedure_check(Language language, const char *const *folders, const char *name,
                     const GPtrArray *parts, ProcedureRemarks remarks, GError **error)
{
    g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
    rehearsal_learn_names(known, parts);
    g_autoptr(GString) named = g_string_new(NULL);
    g_autoptr(GError) refusal = NULL; /* why the last unsuited part does not suit */
    FirstMistake first = {.parts = named};
    guint tried = 0;
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = parts->pdata[i];
        bool unsuited = false;
        g_autoptr(GError) found = NULL;
        g_autoptr(Procedure) procedure =
            load(language, folders, name, part, known, &unsuited, &found);
        if (procedure)
            add_new_warnings(remarks.warnings, procedure->warnings);
        if (procedure && procedure->repetition)
            fail(&found, ERROR_INPUT, "%s", procedure->repetition);
        if (found && unsuited) {
            g_strv_builder_add(remarks.unsuited, part->full_name);
            g_clear_error(&refusal);
            refusal = g_steal_pointer(&found);
            continue;
        }
        tried++;
        if (found)
            note_mistake(&first, found, part);
    }

    g_autoptr(GError) mistake = first.error;
    if (mistake)
        return fail_with_parts(&first, tried, error);
    if (tried == 0 && refusal)
        return fail(error, ERROR_INPUT, "%s", refusal->message);
    return tried > 0 || fail(error, ERROR_INPUT, "there is no part to check %s against", name);
}
