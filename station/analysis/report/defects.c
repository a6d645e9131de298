/* Works out why modules failed, and where on the glass their defects are. */
#include "station/analysis/report/findings.h"
#include "station/analysis/report/passes.h"

#include "base/dots.h"

#include <math.h>

static bool is_on_dots(const DefectRecord *defect)
{
    return !isnan(defect->x) || !isnan(defect->y);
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
    EACH(DefectRecord, defect, step->defects)
    {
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
    EACH(StepRecord, step, run->steps)
    add_marks(&map, run, step);
    return map;
}

void report_add_defects(Report *report)
{
    GlassMap *map = &report->map;
    *map = empty_map();
    EACH(ReportSetup, setup, report->setups)
    take_glass(map, setup->stored);

    report->causes = g_array_new(FALSE, FALSE, sizeof(Cause));
    EACH(ReportRun, run, report->runs)
    {
        if (!run->stands)
            continue;
        EACH(StepRecord, step, run->stored->steps)
        add_marks(map, run->stored, step);
        causes_add_run(report->causes, run->stored);
    }
    causes_sort(report->causes);
}
