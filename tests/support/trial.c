#include "tests/support/trial.h"

#include "base/image_file.h"
#include "station/inspection/image/probe.h"
#include "station/inspection/pattern.h"
#include "tests/support/samples.h"

#include <math.h>

Trial trial_new(int part, int width, int height)
{
    static const char *const NAMES[TRIAL_PARTS] = {"PG12864A-O:white", "PCOG12864R2-O:spi",
                                                   "PG12864LRS-ANN-H", "WG12864A-TMC-V",
                                                   "PG12864LRU-JNN-H", "PG12864A-O:none"};
    static Part *parts[TRIAL_PARTS];
    if (!parts[part])
        parts[part] = shipped_part(NAMES[part]);
    SimPart simulated;
    g_assert_true(sim_part_find(NAMES[part], &simulated, NULL));
    Trial trial = {parts[part], .camera = sim_camera_typical(width, height), .off_drive = 0.04};
    sim_specimen_init(&trial.specimen, &simulated);
    return trial;
}

static double around(GRand *rand, double most)
{
    return g_rand_double_range(rand, -most, most);
}

void trial_vary(Trial *trial, GRand *rand)
{
    static const int SIZES[][2] = {{800, 600}, {1024, 768}, {1280, 720}, {1280, 960}, {1920, 1080}};
    const int *size = SIZES[g_rand_int_range(rand, 0, G_N_ELEMENTS(SIZES))];
    const SimPart *part = &trial->specimen.part;
    SimCamera *camera = &trial->camera;
    *camera = (SimCamera){.width = size[0], .height = size[1], .gamma = 1};
    camera->rotation = around(rand, 8);
    camera->barrel = g_rand_double_range(rand, -0.015, 0.04);
    for (int axis = 0; axis < 2; axis++) {
        camera->shift[axis] = around(rand, 0.02);
        camera->tilt[axis] = around(rand, 0.05);
        camera->slope[axis] = around(rand, 0.12);
    }

    /* In pixels a mm: from 4 pixels a dot to the most at which the turned glass still fits. */
    double turn = fabs(camera->rotation) * G_PI / 180, least = 4 / part->pitch[0];
    double most = 0.88 * fmin(size[0] / (part->view[0] + part->view[1] * turn),
                              size[1] / (part->view[1] + part->view[0] * turn));
    double scale = g_rand_double_range(rand, fmax(least, 0.6 * most), most);
    camera->fill = scale * fmax(part->view[0] / size[0], part->view[1] / size[1]);
    camera->blur = g_rand_double_range(rand, 0.04, 0.27) * scale * part->pitch[0];
    camera->light = g_rand_double_range(rand, 120, 210);
    camera->vignette = g_rand_double_range(rand, 0, 0.35);
    camera->ratio = g_rand_double_range(rand, 2.5, 8);
    camera->bezel = g_rand_int_range(rand, 0, 5) ? g_rand_double_range(rand, 0.02, 0.6) : -1;
    camera->noise = g_rand_double_range(rand, 0.5, 4);
    trial->off_drive = g_rand_double_range(rand, 0, 0.1);
    trial->seed = g_rand_int(rand);
}

void trial_make_real(Trial *trial, GRand *rand)
{
    trial->off_drive = sim_camera_make_real(&trial->camera, rand);
    trial->jpeg = true;
}

void trial_set(Trial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *setting = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GError) error = NULL;
    if (!sim_specimen_set(&trial->specimen, setting, &error))
        g_error("%s", error->message);
}

static Image *picture_of(Trial *trial, const Dots *sent)
{
    const SimSpecimen *specimen = &trial->specimen;
    DotsSize size = trial->part->setup.display.size;
    Dots driven = dots_blank(size), shown;
    int half = MAX(size.width / 2, 1);
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            dots_set(&driven, x, y,
                     dots_get(sent, specimen->swapped_chips ? (x + half) % size.width : x, y) &&
                         !(specimen->dead_chips >> (x / half) & 1));
    sim_specimen_show(specimen, &driven, &shown);
    SimGlass glass;
    sim_glass_fill(&glass, specimen, &shown, 1, trial->off_drive);
    g_autoptr(Image) picture = sim_render(&glass, &trial->camera, trial->seed++);
    if (!trial->jpeg)
        return g_steal_pointer(&picture);
    g_autoptr(GBytes) file =
        image_encode_rgb(picture->rgb, picture->width, picture->height, IMAGE_JPEG, NULL);
    return image_decode(file, NULL);
}

Image *trial_picture(Trial *trial, const char *pattern)
{
    Dots sent = pattern_dots(pattern, trial->part->setup.display.size);
    return picture_of(trial, &sent);
}

Grid *trial_grid(Trial *trial, GError **error)
{
    g_autoptr(Image) off = trial_picture(trial, "all_off");
    g_autoptr(Image) on = trial_picture(trial, "all_on");
    return grid_find(trial->part, off, on, error);
}

GlassVerdict *trial_inspect(Trial *trial, const char *const *patterns, GError **error)
{
    g_autoptr(Grid) grid = trial_grid(trial, error);
    if (!grid)
        return NULL;
    g_autoptr(Inspection) inspection = inspection_new(grid);
    for (; patterns && *patterns; patterns++) {
        Dots expected = pattern_dots(*patterns, trial->part->setup.display.size);
        g_autoptr(Image) picture = trial_picture(trial, *patterns);
        if (!inspection_add(inspection, &expected, picture, error))
            return NULL;
    }
    Dots sparse;
    g_autoptr(Image) probe =
        patterns && probe_pattern(inspection, &sparse) ? picture_of(trial, &sparse) : NULL;
    if (probe && !probe_add(inspection, probe, error))
        return NULL;
    return inspection_judge(inspection, error);
}

const Defect *verdict_find(const GlassVerdict *verdict, const char *kind, int x, int y)
{
    for (guint i = 0; i < verdict->defects->len; i++) {
        const Defect *defect = &g_array_index(verdict->defects, Defect, i);
        if (g_str_equal(defect->kind, kind) && defect->x == x && defect->y == y)
            return defect;
    }
    return NULL;
}
