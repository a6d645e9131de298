#include "station/session/job.h"

#include "station/actions/language.h"
#include "station/lot/approved_files.h"
#include "station/lot/tag_code.h"

static bool same_sources(const GPtrArray *these, const GPtrArray *those)
{
    bool same = these->len == those->len;
    for (guint i = 0; same && i < these->len; i++)
        same = g_str_equal(((const Source *)these->pdata[i])->text,
                           ((const Source *)those->pdata[i])->text);
    return same;
}

static void drop_files(Job *job)
{
    g_clear_pointer(&job->procedure, procedure_free);
    g_clear_pointer(&job->part, part_free);
}

/* A failure changes nothing. `changed` is NULL the first time. */
static bool load_files(Job *job, bool *changed, GError **error)
{
    const LotRecord *lot = job->lot;
    g_autoptr(Part) part = NULL;
    g_autoptr(Procedure) procedure = NULL;
    if (lot || job->for_tray)
        approved_load(job->db, job->folders, job->part_file, job->procedure_file, &part, &procedure,
                      error);
    else if ((part = part_load(job->folders, job->part_file, error)))
        procedure = procedure_load(job->folders, job->procedure_file, part, error);
    if (!procedure)
        return false;
    if (lot && !g_str_equal(part->full_name, lot->part))
        return fail(error, ERROR_INPUT, "lot %s is of %s, but its part file now describes %s",
                    lot->name, lot->part, part->full_name);
    if (job->only_step && !g_strv_contains((const char *const *)procedure->steps, job->only_step))
        return fail(error, ERROR_INPUT, "%s has no step \"%s\" for %s", procedure->name,
                    job->only_step, part->full_name);

    if (changed)
        *changed = !same_sources(part->sources, job->part->sources) ||
                   !same_sources(procedure->sources, job->procedure->sources);
    drop_files(job);
    job->part = g_steal_pointer(&part);
    job->procedure = g_steal_pointer(&procedure);
    return true;
}

Job *job_new_lot(Db *db, const char *const *folders, const char *name, GError **error)
{
    g_autoptr(Job) job = g_new(Job, 1);
    g_autofree char *meant = tag_to_lot(db, name, error);
    *job = (Job){db, folders, .lot = meant ? db_find_lot(db, meant, error) : NULL};
    if (!job->lot || !(job->standing = standing_settle(db, job->lot, error)))
        return NULL;
    job->part_file = g_strdup(job->lot->part_file);
    job->procedure_file = g_strdup(job->lot->procedure);
    return load_files(job, NULL, error) ? g_steal_pointer(&job) : NULL;
}

Job *job_new_trial(Db *db, const char *const *folders, const char *part, const char *procedure,
                   const char *only_step, GError **error)
{
    g_autoptr(Job) job = g_new(Job, 1);
    *job = (Job){db, folders, .part_file = g_strdup(part), .procedure_file = g_strdup(procedure),
                 .only_step = g_strdup(only_step)};
    return load_files(job, NULL, error) ? g_steal_pointer(&job) : NULL;
}

Job *job_new_tray(Db *db, const char *const *folders, const char *lot, const char *procedure,
                  GError **error)
{
    g_autoptr(LotRecord) record = db_find_lot(db, lot, error);
    if (!record)
        return NULL;
    g_autoptr(Job) job = g_new(Job, 1);
    *job = (Job){db, folders, .part_file = g_strdup(record->part_file),
                 .procedure_file = g_strdup(procedure), .for_tray = true};
    return load_files(job, NULL, error) ? g_steal_pointer(&job) : NULL;
}

void job_free(Job *job)
{
    drop_files(job);
    g_clear_error(&job->mistake);
    g_clear_pointer(&job->standing, standing_free);
    g_clear_pointer(&job->lot, lot_record_free);
    g_free(job->part_file);
    g_free(job->procedure_file);
    g_free(job->only_step);
    g_free(job);
}

static bool files_are_sound(const Job *job, GError **error)
{
    if (job->mistake)
        g_propagate_error(error, g_error_copy(job->mistake));
    return !job->mistake;
}

bool job_reload(Job *job, bool *changed, GError **error)
{
    g_clear_error(&job->mistake);
    load_files(job, changed, &job->mistake);
    return files_are_sound(job, error);
}

bool job_refresh(Job *job, const char *tested, GError **error)
{
    return !job->lot || standing_follow(&job->standing, job->db, job->lot, tested, error);
}

bool job_admits(Job *job, GError **error)
{
    if (!files_are_sound(job, error))
        return false;
    return !job->lot ||
           (job_refresh(job, NULL, error) && standing_is_open(job->standing, job->lot, error));
}
