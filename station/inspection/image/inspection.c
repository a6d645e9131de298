#include "station/inspection/image/inspection.h"

#include "base/quantity.h"
#include "station/inspection/cosmetic/whole_dots.h"
#include "station/inspection/image/inspection_private.h"

#include <math.h>

enum {
    BLOCK = 16, /* cells each way, over which the focus is even */
};

/* These are levels. Two shorted dots may both show at half level. */
static const float WRONG = 0.38F, MOST_DRIFT = 0.3F;

/* The share of a change that may be still to come in an early picture. */
static const float MOST_UNFINISHED = 0.4F;

/* The inspection's findings in the module's own dots, given where the lit area lies. */
typedef struct {
    int offset[2];
    WrongDots wrong;
    Dots weak, shorted;
    int garbled, swapped; /* how many dots of the worst such pattern were wrong */
} DotTally;

static void shot_free(Shot *shot)
{
    plane_free(shot->picture);
    g_free(shot);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shot, shot_free)

Inspection *inspection_new(const Grid *grid)
{
    Inspection *inspection = g_new0(Inspection, 1);
    inspection->grid = grid;
    inspection->flaws.sized = g_array_new(FALSE, FALSE, sizeof(Defect));
    inspection->shots = g_ptr_array_new_with_free_func((GDestroyNotify)shot_free);
    flaws_of_blank(grid, &inspection->flaws);
    flaws_of_lit(grid, &inspection->flaws);
    return inspection;
}

void inspection_free(Inspection *inspection)
{
    g_array_unref(inspection->flaws.sized);
    g_ptr_array_unref(inspection->shots);
    g_free(inspection);
}

static bool is_known(const Flaws *flaws, int u, int v)
{
    return dots_get(&flaws->wrong.missing, u, v) || dots_get(&flaws->wrong.stuck, u, v) ||
           dots_get(&flaws->weak, u, v) || dots_get(&flaws->disturbed, u, v);
}

/* Compares the dots of a block that should be `on` with each other, because fine patterns lose some
 * contrast where the focus is worse. */
static void compare_block(const Inspection *inspection, const Shot *shot, const Dots *expected,
                          const int offset[2], Cells block, bool on, Dots *wrong)
{
    float errors[BLOCK * BLOCK], sorted[BLOCK * BLOCK];
    int places[BLOCK * BLOCK][2], count = 0;
    for (int v = block.y; v < block.y + block.height; v++) {
        for (int u = block.x; u < block.x + block.width; u++) {
            int x = u + offset[0], y = v + offset[1];
            if (dots_get(expected, x, y) != on || is_known(&inspection->flaws, u, v))
                continue;
            sorted[count] = errors[count] = on ? 1 - shot->levels[v][u] : shot->levels[v][u];
            places[count][0] = x;
            places[count++][1] = y;
        }
    }
    float drift = count >= 2 * BLOCK ? median(sorted, count) : 0;
    drift = fabsf(drift) < MOST_DRIFT ? drift : 0;
    for (int i = 0; i < count; i++)
        if (errors[i] - drift > WRONG && errors[i] > MOST_DRIFT)
            dots_set(wrong, places[i][0], places[i][1], true);
}

static int compare(const Inspection *inspection, const Shot *shot, const Dots *expected,
                   const int offset[2], Dots *wrong)
{
    const int *size = inspection->grid->lit.size;
    *wrong = dots_blank(inspection->grid->dots);
    for (int v = 0; v < size[1]; v += BLOCK) {
        for (int u = 0; u < size[0]; u += BLOCK) {
            Cells block = {u, v, MIN(BLOCK, size[0] - u), MIN(BLOCK, size[1] - v)};
            compare_block(inspection, shot, expected, offset, block, false, wrong);
            compare_block(inspection, shot, expected, offset, block, true, wrong);
        }
    }
    return dots_count(wrong);
}

/* Carries the dots that were changing from `before` to the state `on` the rest of their way. A dot
 * that is wrong then stands out as much as it would at rest. */
static void finish_change(const Grid *grid, Shot *shot, const Dots *before, bool on)
{
    g_autofree float **levels = g_new(float *, (size_t)dots_total(grid->dots));
    g_autofree float *errors = g_new(float, (size_t)dots_total(grid->dots));
    int count = 0;
    for (int v = 0; v < grid->lit.size[1]; v++) {
        for (int u = 0; u < grid->lit.size[0]; u++) {
            int x = u + grid->placement[0].offset, y = v + grid->placement[1].offset;
            if (dots_get(&shot->expected, x, y) != on || dots_get(before, x, y) == on)
                continue;
            levels[count] = &shot->levels[v][u];
            errors[count++] = on ? 1 - shot->levels[v][u] : shot->levels[v][u];
        }
    }
    float left = count >= 2 * BLOCK ? median(errors, count) : 0, from = on ? 0 : 1;
    for (int i = 0; left > 0 && left < MOST_UNFINISHED && i < count; i++)
        *levels[i] = from + (*levels[i] - from) / (1 - left);
}

bool inspection_add(Inspection *inspection, const Dots *expected, const Image *picture,
                    GError **error)
{
    return inspection_add_early(inspection, expected, expected, picture, error);
}

bool inspection_add_early(Inspection *inspection, const Dots *before, const Dots *expected,
                          const Image *picture, GError **error)
{
    const Grid *grid = inspection->grid;
    g_autofree Frame *frame = g_new(Frame, 1);
    if (!grid_measure(grid, picture, frame, error))
        return false;
    g_autoptr(Shot) shot = g_new0(Shot, 1);
    shot->expected = *expected;
    int offset[] = {grid->placement[0].offset, grid->placement[1].offset};
    for (int v = 0; v < grid->lit.size[1]; v++)
        for (int u = 0; u < grid->lit.size[0]; u++)
            shot->levels[v][u] = frame->level[v + offset[1]][u + offset[0]];
    shadow_remove(&grid->shadow, shot->levels, grid->lit.size);
    finish_change(grid, shot, before, false);
    finish_change(grid, shot, before, true);

    /* Before the module is blamed, this checks that the light and the position have not changed. */
    if (compare(inspection, shot, expected, offset, &shot->wrong) > 0)
        shot->picture = plane_reduce(picture, grid->factor);
    if (shot->picture && !grid_check_unchanged(grid, shot->picture, error))
        return false;
    g_ptr_array_add(inspection->shots, g_steal_pointer(&shot));
    return true;
}

bool inspection_drop_if_wrong(Inspection *inspection)
{
    guint last = inspection->shots->len - 1;
    bool wrong = ((const Shot *)inspection->shots->pdata[last])->picture != NULL;
    if (wrong)
        g_ptr_array_remove_index(inspection->shots, last);
    return wrong;
}

static int count_wrong(const Inspection *inspection, const int offset[2])
{
    int count = 0;
    for (guint i = 0; i < inspection->shots->len; i++) {
        const Shot *shot = inspection->shots->pdata[i];
        Dots wrong;
        count += compare(inspection, shot, &shot->expected, offset, &wrong);
    }
    return count;
}

/* Patterns show better than the bezel which outer lines are missing. Returns whether that is now
 * certain. */
static bool settle_offset(const Inspection *inspection, int axis, int offset[2])
{
    const Grid *grid = inspection->grid;
    DotsSize dots = grid->dots;
    int lacking = (axis ? dots.height : dots.width) - grid->lit.size[axis], first = offset[axis];
    if (lacking == 0)
        return true;
    int least = count_wrong(inspection, offset), second = G_MAXINT, best = first;
    for (int tried = 0; tried <= lacking; tried += lacking > SAMPLES ? lacking : 1) {
        offset[axis] = tried;
        int count = tried == first ? G_MAXINT : count_wrong(inspection, offset);
        second = MIN(second, MAX(count, least));
        best = count < least ? tried : best;
        least = MIN(count, least);
    }
    bool clear = second - least >= dots.height / 2;
    offset[axis] = clear ? best : first;
    return clear || grid->placement[axis].certain;
}

static void tally_pair(const Inspection *inspection, DotTally *tally)
{
    const Grid *grid = inspection->grid;
    const Flaws *flaws = &inspection->flaws;
    DotsSize dots = grid->dots;
    for (int y = 0; y < dots.height; y++) {
        for (int x = 0; x < dots.width; x++) {
            int u = x - tally->offset[0], v = y - tally->offset[1];
            bool outside[] = {u < 0 || u >= grid->lit.size[0], v < 0 || v >= grid->lit.size[1]};
            for (int axis = 0; axis < 2; axis++)
                if (outside[axis])
                    dots_set(grid->placement[axis].stuck ? &tally->wrong.stuck
                                                         : &tally->wrong.missing,
                             x, y, true);
            if (outside[0] || outside[1])
                continue;
            dots_set(&tally->wrong.missing, x, y, dots_get(&flaws->wrong.missing, u, v));
            dots_set(&tally->wrong.stuck, x, y, dots_get(&flaws->wrong.stuck, u, v));
            dots_set(&tally->weak, x, y, dots_get(&flaws->weak, u, v));
        }
    }
}

static bool has_opposite_neighbour(const Dots *expected, int x, int y)
{
    DotsSize dots = expected->size;
    bool on = dots_get(expected, x, y);
    return dots_get(expected, MAX(x - 1, 0), y) != on ||
           dots_get(expected, x, MAX(y - 1, 0)) != on ||
           dots_get(expected, MIN(x + 1, dots.width - 1), y) != on ||
           dots_get(expected, x, MIN(y + 1, dots.height - 1)) != on;
}

/* Whether the picture, which has `count` wrong dots, is right with two sections exchanged. */
static bool is_swapped(const Inspection *inspection, const Shot *shot, const int offset[2],
                       int count)
{
    Sections sections = sections_of(shot->expected.size);
    for (int one = 0; one < sections.count; one++) {
        for (int other = 0; other < one; other++) {
            Dots crossed = shot->expected, wrong;
            for (int page = 0; page < dots_pages(crossed.size); page++) {
                const uint8_t *from = shot->expected.pages[page];
                for (int x = 0; x < sections.width; x++) {
                    crossed.pages[page][one * sections.width + x] =
                        from[other * sections.width + x];
                    crossed.pages[page][other * sections.width + x] =
                        from[one * sections.width + x];
                }
            }
            if (compare(inspection, shot, &crossed, offset, &wrong) < count / 8)
                return true;
        }
    }
    return false;
}

/* A dot that works with all dots on and all off, but is wrong beside a dot of the other state, is
 * shorted to that dot. */
static void tally_shot(const Inspection *inspection, const Shot *shot, DotTally *tally)
{
    DotsSize dots = shot->expected.size;
    Dots wrong;
    int count = compare(inspection, shot, &shot->expected, tally->offset, &wrong);
    if (count >= dots.height) {
        bool swapped = is_swapped(inspection, shot, tally->offset, count);
        if (swapped || count >= dots_total(dots) / 8) { /* no short explains so many */
            int *worst = swapped ? &tally->swapped : &tally->garbled;
            *worst = MAX(*worst, count);
            return;
        }
    }
    for (int y = 0; y < dots.height; y++) {
        for (int x = 0; x < dots.width; x++) {
            Dots *kind = has_opposite_neighbour(&shot->expected, x, y) ? &tally->shorted
                         : dots_get(&shot->expected, x, y)             ? &tally->wrong.missing
                                                                       : &tally->wrong.stuck;
            if (dots_get(&wrong, x, y))
                dots_set(kind, x, y, true);
        }
    }
}

/* Fills each line of which more than `share` is set, because a checker pattern shows a short on
 * only half of a line. */
static void complete_lines(Dots *dots, double share)
{
    Dots found = *dots;
    for (int axis = 0; axis < 2; axis++) {
        int lines = axis ? found.size.height : found.size.width;
        int length = axis ? found.size.width : found.size.height;
        for (int line = 0; line < lines; line++) {
            int count = 0;
            for (int i = 0; i < length; i++)
                count += dots_get(&found, axis ? i : line, axis ? line : i);
            for (int i = 0; count > share * length && i < length; i++)
                dots_set(dots, axis ? i : line, axis ? line : i, true);
        }
    }
}

static void add_fault(GArray *defects, const char *kind, int x)
{
    Defect defect = {kind, x, WHOLE_LINE, NAN, NAN, NAN, NAN, NULL};
    g_array_append_val(defects, defect);
}

/* A section that never shows is named as such, before its columns. */
static void list_dead_sections(const Dots *missing, GArray *defects)
{
    DotsSize dots = missing->size;
    Sections sections = sections_of(dots);
    for (int first = 0; first + sections.width <= dots.width; first += sections.width) {
        int count = 0;
        for (int y = 0; y < dots.height; y++)
            for (int x = first; x < first + sections.width; x++)
                count += dots_get(missing, x, y);
        if (count == sections.width * dots.height)
            add_fault(defects, sections.dead, first);
    }
}

static void list_faults(const Part *part, DotTally *tally, GlassVerdict *verdict)
{
    GArray *defects = verdict->defects;
    list_dead_sections(&tally->wrong.missing, defects);
    if (tally->swapped)
        add_fault(defects, sections_of(tally->weak.size).swapped, WHOLE_LINE);
    if (tally->garbled)
        add_fault(defects, "wrong_pattern", WHOLE_LINE);
    guint first = defects->len;
    wrong_dots_list(&tally->wrong, defects);
    complete_lines(&tally->shorted, 0.4);
    dots_list(&tally->weak, (DotKinds){"weak_dot", "weak_row", "weak_column"}, defects);
    dots_list(&tally->shorted, (DotKinds){"shorted_dot", "shorted_row", "shorted_column"}, defects);

    verdict->faults = defects->len;
    verdict->wrong_dots = MIN(wrong_dots_count(&tally->wrong) + dots_count(&tally->weak) +
                                  dots_count(&tally->shorted) + MAX(tally->swapped, tally->garbled),
                              dots_total(tally->weak.size));
    Defect *all = (Defect *)(void *)defects->data;
    if (verdict->faults > first)
        verdict->fault_class =
            whole_dots_classify(part, &tally->wrong, all + first, defects->len - first);
    for (guint i = 0; i < first; i++) {
        const Limit *patterns = part_limit(part, "patterns");
        all[i].rule = patterns->name;
        verdict->fault_class = MAX(verdict->fault_class, patterns->defect_class);
    }
}

static double hundredths(double mm)
{
    return round(mm * 100) / 100;
}

static double in_view(double mm, int offset, int dots, double pitch, double view)
{
    return hundredths(CLAMP(view / 2 + mm + (offset - dots / 2.0) * pitch, 0, view));
}

static void list_sized(const Inspection *inspection, const int offset[2], GArray *defects)
{
    const Part *part = inspection->grid->part;
    DotsSize dots = inspection->grid->dots;
    for (guint i = 0; i < inspection->flaws.sized->len; i++) {
        Defect defect = g_array_index(inspection->flaws.sized, Defect, i);
        if (defect.x != WHOLE_LINE) {
            defect.x += offset[0];
            defect.y += offset[1];
        }
        defect.x_mm = in_view(defect.x_mm, offset[0], dots.width, part->pitch.width,
                              part->viewing_area.width);
        defect.y_mm = in_view(defect.y_mm, offset[1], dots.height, part->pitch.height,
                              part->viewing_area.height);
        defect.length_mm = fmax(hundredths(defect.length_mm), 0.01);
        defect.width_mm = fmax(hundredths(defect.width_mm), 0.01);
        g_array_append_val(defects, defect);
    }
}

GlassVerdict *inspection_judge(const Inspection *inspection, GError **error)
{
    const Grid *grid = inspection->grid;
    g_autoptr(GlassVerdict) verdict = g_new0(GlassVerdict, 1);
    verdict->defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    DotTally tally = {.offset = {grid->placement[0].offset, grid->placement[1].offset}};
    tally.wrong.missing = tally.wrong.stuck = tally.weak = tally.shorted = dots_blank(grid->dots);
    bool columns_known = settle_offset(inspection, 0, tally.offset);
    if (!settle_offset(inspection, 1, tally.offset) || !columns_known)
        verdict->doubt = "Outer lines are missing, but the pictures do not show on which side: "
                         "the positions may be wrong by that many dots.";
    verdict->first_lit[0] = tally.offset[0];
    verdict->first_lit[1] = tally.offset[1];

    tally_pair(inspection, &tally);
    for (guint i = 0; i < inspection->shots->len; i++)
        tally_shot(inspection, inspection->shots->pdata[i], &tally);
    list_faults(grid->part, &tally, verdict);
    list_sized(inspection, tally.offset, verdict->defects);

    guint sized = verdict->defects->len - verdict->faults;
    verdict->cosmetic = cosmetic_judge(
        grid->part, sized ? &g_array_index(verdict->defects, Defect, verdict->faults) : NULL, sized,
        error);
    if (!verdict->cosmetic)
        return NULL;
    verdict->outcome = verdict->faults > 0 ? OUTCOME_FAIL : verdict->cosmetic->outcome;
    verdict->defect_class = MAX(verdict->fault_class, verdict->cosmetic->defect_class);
    return g_steal_pointer(&verdict);
}

bool glass_verdict_may_be_dust(const GlassVerdict *verdict)
{
    for (guint i = 0; i < verdict->faults; i++) {
        const Defect *fault = &g_array_index(verdict->defects, Defect, i);
        if (fault->x == WHOLE_LINE || fault->y == WHOLE_LINE)
            return false;
    }
    return verdict->outcome != OUTCOME_PASS;
}

bool glass_verdict_is_garbled(const GlassVerdict *verdict)
{
    for (guint i = 0; i < verdict->faults; i++)
        if (g_str_equal(g_array_index(verdict->defects, Defect, i).kind, "wrong_pattern"))
            return true;
    return false;
}

void glass_verdict_free(GlassVerdict *verdict)
{
    g_array_unref(verdict->defects);
    g_clear_pointer(&verdict->cosmetic, cosmetic_verdict_free);
    g_free(verdict);
}
