/* The CPU time of finding the grid in 1920 × 1080 pictures, and of analysing a frame after that. */
#include "station/inspection/image/plane.h"
#include "station/inspection/pattern.h"
#include "tests/support/stopwatch.h"
#include "tests/support/trial.h"

#include <stdio.h>

enum {
    REPEATS = 15
};

/* The baseline: any analysis must at least read each pixel once. */
static unsigned commonest_grey(const Image *image)
{
    unsigned counts[256] = {0}, commonest = 0;
    for (int i = 0; i < image->width * image->height; i++)
        counts[image->pixels[i]]++;
    for (unsigned grey = 0; grey < 256; grey++)
        commonest = counts[grey] > counts[commonest] ? grey : commonest;
    return commonest;
}

static float lap(double *since)
{
    double before = *since;
    *since = cpu_seconds();
    return (float)(1000 * (*since - before));
}

int main(void)
{
    Trial trial = trial_new(0, 1920, 1080);
    trial_set(&trial, "short_dots=40,20");
    g_autoptr(Image) off = trial_picture(&trial, "all_off");
    g_autoptr(Image) on = trial_picture(&trial, "all_on");
    Dots checker = pattern_dots("checker", DOTS_DEFAULT_SIZE);

    static const char *const NAMES[] = {
        "Rendering a picture",
        "Baseline: a histogram of it",
        "Finding the grid (target: 200 ms)",
        "Dots and blemishes of those two pictures",
        "A further frame, with a fault (target: 20 ms)",
    };
    float times[G_N_ELEMENTS(NAMES)][REPEATS];
    for (int i = 0; i < REPEATS; i++) {
        double since = cpu_seconds();
        g_autoptr(Image) frame = trial_picture(&trial, "checker");
        times[0][i] = lap(&since);
        volatile unsigned grey G_GNUC_UNUSED = commonest_grey(frame);
        times[1][i] = lap(&since);
        g_autoptr(Grid) grid = grid_find(trial.part, off, on, NULL);
        times[2][i] = lap(&since);
        if (!grid)
            return 1;
        g_autoptr(Inspection) inspection = inspection_new(grid);
        times[3][i] = lap(&since);
        bool added = inspection_add(inspection, &checker, frame, NULL);
        times[4][i] = lap(&since);
        g_autoptr(GlassVerdict) verdict = inspection_judge(inspection, NULL);
        if (!added || !verdict_find(verdict, "shorted_dot", 41, 20))
            return 1;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        printf("%-48s%6.1f ms of CPU\n", NAMES[i], median(times[i], REPEATS));
    return 0;
}
