#include "station/analysis/report/attachments.h"

#include "station/analysis/report/report.h"
#include "station/run/result.h"

#include <math.h>
#include <string.h>

static bool is_wanted(const char *name)
{
    return !attachment_is_stations(name) || g_str_has_suffix(name, CURVE_SUFFIX);
}

/* Nearly every run has an excerpt of the bus, which the report draws and does not list. */
static bool has_any(const StoredRun *run)
{
    EACH(StepRecord, step, run->steps)
    EACH(AttachmentRecord, it, step->attachments)
    if (!g_str_equal(it->name, EXCERPT_ATTACHMENT))
        return true;
    return false;
}

static bool same_bound(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

static bool belongs(const CurveFamily *family, const ReportCurve *it)
{
    const Curve *first = family->curves->pdata[0];
    const LimitRecord *limit = &it->measurement->limit;
    return g_str_equal(family->limit->name, limit->name) &&
           same_bound(family->limit->min, limit->min) &&
           same_bound(family->limit->max, limit->max) &&
           g_str_equal(first->axis, it->curve->axis) && first->x_unit == it->curve->x_unit &&
           first->y_unit == it->curve->y_unit;
}

static void add_to_family(GArray *families, const ReportCurve *it)
{
    EACH(CurveFamily, family, families)
    {
        if (belongs(family, it)) {
            g_ptr_array_add(family->curves, it->curve);
            return;
        }
    }
    CurveFamily family = {&it->measurement->limit, g_ptr_array_new()};
    g_ptr_array_add(family.curves, it->curve);
    g_array_append_val(families, family);
}

/* Returns false if the attachment is not a curve of this step. */
static bool add_curve(ReportAttachments *all, const StoredRun *run, const StepRecord *step,
                      const StoredAttachment *stored)
{
    EACH(MeasurementRecord, measurement, step->measurements)
    {
        g_autofree char *name = g_strconcat(measurement->limit.name, CURVE_SUFFIX, NULL);
        ReportCurve it = {run, step, measurement, NULL};
        if (!g_str_equal(name, stored->name) || !(it.curve = curve_unpack(stored->data)))
            continue;
        g_array_append_val(all->curves, it);
        if (run->counts)
            add_to_family(all->families, &it);
        return true;
    }
    return false;
}

static void add_file(ReportAttachments *all, const StoredRun *run, const StepRecord *step,
                     const StoredAttachment *stored)
{
    size_t size = 0;
    const char *bytes = stored->data ? g_bytes_get_data(stored->data, &size) : NULL;
    ReportAttachment it = {run, step, stored,
                           .is_picture = size > 4 && memcmp(bytes, "\x89PNG", 4) == 0};
    if (size > 0 && g_utf8_validate_len(bytes, size, NULL))
        it.text = g_strndup(bytes, size);
    g_array_append_val(all->files, it);
}

ReportAttachments *report_attachments_read(Db *db, const History *history, GError **error)
{
    g_autoptr(ReportAttachments) all = g_new(ReportAttachments, 1);
    *all = (ReportAttachments){
        g_array_new(FALSE, FALSE, sizeof(ReportAttachment)),
        g_array_new(FALSE, FALSE, sizeof(ReportCurve)),
        g_array_new(FALSE, FALSE, sizeof(CurveFamily)),
        g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
    };
    EACH(StoredRun, run, history->runs)
    {
        if (!has_any(run))
            continue;
        GArray *list = db_list_attachments(db, &run->uuid, is_wanted, error);
        if (!list)
            return NULL;
        g_ptr_array_add(all->lists, list);
        EACH(StepRecord, step, run->steps)
        EACH(StoredAttachment, it, list)
        if (it->step == step->step && !g_str_equal(it->name, EXCERPT_ATTACHMENT) &&
            !add_curve(all, run, step, it))
            add_file(all, run, step, it);
    }
    return g_steal_pointer(&all);
}

void report_attachments_free(ReportAttachments *all)
{
    EACH(ReportAttachment, it, all->files)
    g_free(it->text);
    EACH(ReportCurve, it, all->curves)
    g_free(it->curve);
    EACH(CurveFamily, it, all->families)
    g_ptr_array_unref(it->curves);
    g_array_unref(all->files);
    g_array_unref(all->curves);
    g_array_unref(all->families);
    g_ptr_array_unref(all->lists);
    g_free(all);
}
