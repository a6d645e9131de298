#include "station/inspection/cosmetic/whole_dots.h"

#include "station/inspection/cosmetic/judge.h"

#include <math.h>

/* The active area is taken to be centred in the viewing area. */
static double centre(int index, int dots, double pitch, double viewing)
{
    return index == WHOLE_LINE ? NAN
                               : decimal_round(viewing / 2 + (index - (dots - 1) / 2.0) * pitch);
}

static void locate(const Part *part, Defect *defect)
{
    DotsSize size = part->setup.display.size;
    defect->x_mm = centre(defect->x, size.width, part->pitch.width, part->viewing_area.width);
    defect->y_mm = centre(defect->y, size.height, part->pitch.height, part->viewing_area.height);
    double across = defect->x == WHOLE_LINE ? part->active_area.width : part->dot.width;
    double down = defect->y == WHOLE_LINE ? part->active_area.height : part->dot.height;
    defect->length_mm = fmax(across, down);
    defect->width_mm = fmin(across, down);
}

/* Wrong dots that touch are one fault that is larger than a dot, so the rules for a single dot do
 * not apply to them. */
static bool is_lone(const WrongDots *found, const Defect *defect)
{
    if (defect->x == WHOLE_LINE || defect->y == WHOLE_LINE)
        return false;
    DotsSize size = found->missing.size;
    int wrong = 0;
    for (int x = MAX(defect->x - 1, 0); x <= MIN(defect->x + 1, size.width - 1); x++)
        for (int y = MAX(defect->y - 1, 0); y <= MIN(defect->y + 1, size.height - 1); y++)
            wrong += dots_get(&found->missing, x, y) + dots_get(&found->stuck, x, y);
    return wrong == 1;
}

DefectClass whole_dots_classify(const Part *part, const WrongDots *found, Defect *defects,
                                guint count)
{
    const Limit *patterns = part_limit(part, "patterns");
    DefectClass worst = DEFECT_NONE;
    for (guint i = 0; i < count; i++) {
        Defect *defect = &defects[i];
        locate(part, defect);
        g_autoptr(CosmeticVerdict) verdict =
            is_lone(found, defect) ? cosmetic_judge(part, defect, 1, NULL) : NULL;
        bool classed = verdict && verdict->broken > 0;
        if (!classed)
            defect->rule = patterns->name;
        worst = MAX(worst, classed ? verdict->defect_class : patterns->defect_class);
    }
    return worst;
}
