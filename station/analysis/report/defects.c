/* Why modules failed, and where on the glass. */
#include "station/analysis/report/passes.h"

#include "base/dots.h"

#include <math.h>

static bool is_on_dots(const DefectRecord *defect)
{
    return !isnan(defect->x) || !isnan(defect->y);
}

bool report_defect_is_harmful(const StepRecord *step, const DefectRecord *defect)
{
    return defect->rule || (is_on_dots(defect) && g_str_equal(step->outcome, "fail"));
}

/* Within one module a cause counts once, under its worst class. */
static void note_cause(GArray *causes, const char *name, const char *defect_class)
{
    bool major = g_strcmp0(defect_class, "minor") != 0;
    EACH (Cause, cause, causes)
        if (g_str_equal(cause->name, name)) {
            cause->major |= major;
            cause->minor = !cause->major;
            return;
        }
    g_array_append_vals(causes, &(Cause){name, major, !major}, 1);
}

/* A count of faults is named by the defects behind it, where those are known. */
static void note_step(GArray *causes, const StepRecord *step, const char *module_class)
{
    bool explained = false;
    EACH (MeasurementRecord, measurement, step->measurements) {
        SeriesKind kind = report_series_kind(&measurement->limit);
        if (report_outcome(measurement) != OUTCOME_FAIL || kind == SERIES_FIXTURE)
            continue;
        bool named = false;
        EACH (DefectRecord, defect, step->defects)
            if (kind == SERIES_COUNT && report_defect_is_harmful(step, defect)) {
                note_cause(causes, defect->kind, measurement->defect_class);
                named = true;
            }
        if (!named)
            note_cause(causes, measurement->limit.name, measurement->defect_class);
        explained = true;
    }
    if (!explained && g_str_equal(step->outcome, "fail"))
        note_cause(causes, step->name, module_class);
}

static void add_cause(GArray *causes, const Cause *one)
{
    EACH (Cause, cause, causes)
        if (g_str_equal(cause->name, one->name)) {
            cause->major += one->major;
            cause->minor += one->minor;
            return;
        }
    g_array_append_vals(causes, one, 1);
}

static int commonest_first(const void *one, const void *other)
{
    const Cause *a = one, *b = other;
    int more = b->major + b->minor - a->major - a->minor;
    return more ? more : b->major != a->major ? b->major - a->major : g_strcmp0(a->name, b->name);
}

/* The glass of a setup. One that has no sizes in mm on record is measured in dots. */
static GlassRecord glass_of_setup(const StoredSetup *setup)
{
    DotsSize dots = setup->glass.dots;
    return setup->glass.viewing_width > 0
               ? setup->glass
               : (GlassRecord){dots.width, dots.height, dots.width, dots.height, dots};
}

/* `dots` is the size of the run's own display, which fills the map's active area. That lies in the
 * middle of the viewing area. */
static Mark mark_dots(const GlassRecord *glass, DotsSize dots, const DefectRecord *defect)
{
    double across = glass->active_width / dots.width, down = glass->active_height / dots.height;
    Mark mark = {MARK_DOTS, glass->viewing_width / 2, glass->viewing_height / 2,
                 glass->active_width, glass->active_height};
    if (!isnan(defect->x)) {
        mark.x += (defect->x + 0.5 - dots.width / 2.0) * across;
        mark.width = across;
    }
    if (!isnan(defect->y)) {
        mark.y += (defect->y + 0.5 - dots.height / 2.0) * down;
        mark.height = down;
    }
    return mark;
}

static void add_marks(GlassMap *map, const StoredRun *run, const StepRecord *step)
{
    EACH (DefectRecord, defect, step->defects) {
        double size = fmax(fmax(defect->length_mm, defect->width_mm), 0);
        Mark mark = {report_defect_is_harmful(step, defect) ? MARK_BLEMISH : MARK_HARMLESS,
                     defect->x_mm, defect->y_mm, size, size};
        if (is_on_dots(defect)) {
            mark = mark_dots(&map->glass, run->setup->glass.dots, defect);
        } else if (!map->in_mm || !(mark.x >= 0 && mark.x <= map->glass.viewing_width) ||
                   !(mark.y >= 0 && mark.y <= map->glass.viewing_height)) {
            map->unplaced++;
            continue;
        }
        g_array_append_val(map->marks, mark);
    }
}

static GlassMap empty_map(void)
{
    DotsSize dots = DOTS_DEFAULT_SIZE;
    return (GlassMap){.glass = {dots.width, dots.height, dots.width, dots.height, dots},
                      .marks = g_array_new(FALSE, FALSE, sizeof(Mark))};
}

static void take_glass(GlassMap *map, const StoredSetup *setup)
{
    bool in_mm = setup->glass.viewing_width > 0;
    if (in_mm || !map->in_mm)
        map->glass = glass_of_setup(setup);
    map->in_mm |= in_mm;
}

GlassMap report_map_run(const StoredRun *run)
{
    GlassMap map = empty_map();
    take_glass(&map, run->setup);
    EACH (StepRecord, step, run->steps)
        add_marks(&map, run, step);
    return map;
}

void report_add_defects(Report *report)
{
    GlassMap *map = &report->map;
    *map = empty_map();
    EACH (ReportSetup, setup, report->setups)
        take_glass(map, setup->stored);

    report->causes = g_array_new(FALSE, FALSE, sizeof(Cause));
    EACH (ReportRun, run, report->runs) {
        if (!run->stands)
            continue;
        g_autoptr(GArray) causes = g_array_new(FALSE, FALSE, sizeof(Cause));
        EACH (StepRecord, step, run->stored->steps) {
            add_marks(map, run->stored, step);
            if (run->failed)
                note_step(causes, step, run->stored->defect_class);
        }
        EACH (Cause, cause, causes)
            add_cause(report->causes, cause);
    }
    g_array_sort(report->causes, commonest_first);
}
