#include "station/inspection/image/aim.h"

#include "station/inspection/image/grid_private.h"

#include <glib/gi18n.h>
#include <math.h>

static AimCheck check(const char *name, bool known, bool good, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
static AimCheck check(const char *name, bool known, bool good, const char *format, ...)
{
    AimCheck it = {name, !known ? AIM_UNKNOWN : good ? AIM_GOOD : AIM_NOT_GOOD, ""};
    va_list arguments;
    va_start(arguments, format);
    if (known)
        g_vsnprintf(it.text, sizeof it.text, format, arguments);
    va_end(arguments);
    return it;
}

Aim aim_judge(const Part *part, const Image *off, const Image *on)
{
    Aim aim = {0};
    g_autoptr(GError) refusal = NULL;
    g_autoptr(Grid) grid = grid_search(part, off, on, &aim.view, &refusal);
    if (refusal)
        g_strlcpy(aim.refusal, refusal->message, sizeof aim.refusal);

    const GridView *view = &aim.view;
    DotsSize dots = part->setup.display.size;
    aim.checks[AIM_GRID] = check(N_("Grid"), true, grid && dots_same_size(view->found, dots),
                                 "%d × %d dots of %d × %d", view->found.width, view->found.height,
                                 dots.width, dots.height);
    aim.checks[AIM_FOCUS] =
        isinf(view->blur) ? check(N_("Focus"), true, false, "the gaps between the dots do not show")
                          : check(N_("Focus"), !isnan(view->blur), view->blur <= MOST_BLUR,
                                  "blur %.2f of a dot (%.2f at most)", view->blur, MOST_BLUR);
    aim.checks[AIM_EXPOSURE] =
        check(N_("Exposure"), !isnan(view->bright), !view->badly_exposed,
              "grey %.0f of 255, %.0f %% white", view->bright, 100 * view->saturated);
    aim.checks[AIM_PIXELS] =
        check(N_("Pixels a dot"), !isnan(view->pitch), view->pitch >= LEAST_PITCH,
              "%.1f (%.1f at least, 8 is best)", view->pitch, LEAST_PITCH);
    return aim;
}
