#include "station/inspection/image/outline.h"

#include "station/inspection/image/blob.h"

#include <math.h>
#include <string.h>

enum {
    COARSE_SIDE = 480,
    LEAST_WINDOW = 400 * 200, /* pixels */
};

static const float LEAST_CHANGE = 0.06F, MOST_FLICKER = 0.15F;
/* Grey levels that are added so that the noise of a black area does not count as a change. */
static const float DARK = 12;

static Plane *coarse(const Image *image)
{
    int factor = MAX(MAX(image->width, image->height) / COARSE_SIDE, 2);
    g_autoptr(Plane) reduced = plane_reduce(image, MIN(factor, MIN(image->width, image->height)));
    return plane_smooth(reduced);
}

ImagePoint outline_size(const ImagePoint corners[4])
{
    double sides[4];
    for (int i = 0; i < 4; i++)
        sides[i] =
            hypot(corners[(i + 1) % 4].x - corners[i].x, corners[(i + 1) % 4].y - corners[i].y);
    return (ImagePoint){(sides[0] + sides[2]) / 2, (sides[1] + sides[3]) / 2};
}

/* Returns the first and the last of `members` in each row, which is enough to find their hull. */
static GArray *row_ends(const Plane *plane, const GArray *members)
{
    g_autofree int *first = g_new0(int, (size_t)plane->height); /* counted from 1 */
    g_autofree int *last = g_new0(int, (size_t)plane->height);
    for (guint i = 0; i < members->len; i++) {
        int at = g_array_index(members, int, i), x = at % plane->width + 1, y = at / plane->width;
        first[y] = first[y] ? MIN(first[y], x) : x;
        last[y] = MAX(last[y], x);
    }
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(ImagePoint));
    double size = plane->factor;
    for (int y = 0; y < plane->height; y++) {
        ImagePoint pair[] = {{(first[y] - 1) * size, (y + 0.5) * size},
                             {last[y] * size, (y + 0.5) * size}};
        g_array_append_vals(ends, pair, first[y] ? 2 : 0);
    }
    return ends;
}

/* Returns how far `points` reach in a direction, and sets `furthest` to the point that does. */
static double reach(const GArray *points, double degrees, ImagePoint *furthest)
{
    double most = -INFINITY, dx = cos(degrees * G_PI / 180), dy = sin(degrees * G_PI / 180);
    for (guint i = 0; i < points->len; i++) {
        ImagePoint point = g_array_index(points, ImagePoint, i);
        if (point.x * dx + point.y * dy > most) {
            most = point.x * dx + point.y * dy;
            *furthest = point;
        }
    }
    return most;
}

/* The corners are the points that reach furthest along the diagonals of the smallest enclosing
 * box. */
static void find_corners(const Plane *plane, const GArray *members, Outline *outline)
{
    g_autoptr(GArray) points = row_ends(plane, members);
    ImagePoint any;
    double least = INFINITY, turn = 0;
    for (int degrees = -44; degrees <= 44; degrees += 2) {
        double area = (reach(points, degrees, &any) + reach(points, degrees + 180, &any)) *
                      (reach(points, degrees + 90, &any) + reach(points, degrees + 270, &any));
        if (area < least) {
            least = area;
            turn = degrees;
        }
    }
    for (int i = 0; i < 4; i++)
        reach(points, turn + 225 + 90 * i, &outline->corners[i]);
    double size = plane->factor;
    ImagePoint sides = outline_size(outline->corners);
    outline->filled =
        MIN(sides.x, sides.y) > 4 * size ? members->len * size * size / (sides.x * sides.y) : 0;
    outline->at_edge = reach(points, 180, &any) > -size || reach(points, 270, &any) > -size ||
                       reach(points, 0, &any) > (plane->width - 1) * size ||
                       reach(points, 90, &any) > (plane->height - 1) * size;
}

/* The indices of the patches above `floor` that have at least `share` of the largest one's area. */
static GArray *large_patches(const Plane *plane, float floor, double share)
{
    size_t count = (size_t)plane->width * (size_t)plane->height;
    g_autofree uint8_t *taken = g_malloc0(count);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(int));
    guint largest = 0;
    for (int from = 0; blob_next(plane, floor, taken, &from, members);)
        largest = MAX(largest, members->len);

    GArray *kept = g_array_new(FALSE, FALSE, sizeof(int));
    memset(taken, 0, count);
    for (int from = 0; blob_next(plane, floor, taken, &from, members);)
        if (members->len >= share * largest)
            g_array_append_vals(kept, members->data, members->len);
    return kept;
}

static float rim_median(const Plane *plane)
{
    g_autofree float *rim = g_new(float, 2 * (size_t)(plane->width + plane->height));
    int count = 0;
    for (int x = 0; x < plane->width; x++) {
        rim[count++] = plane_row(plane, 0)[x];
        rim[count++] = plane_row(plane, plane->height - 1)[x];
    }
    for (int y = 0; y < plane->height; y++) {
        rim[count++] = plane_row(plane, y)[0];
        rim[count++] = plane_row(plane, y)[plane->width - 1];
    }
    return median(rim, count);
}

/* The change is taken as a fraction of the brighter picture, so that uneven light does not affect
 * it. */
static Plane *relative_change(const Plane *off, const Plane *on, double gain)
{
    Plane *change = plane_mix(on, 1 / gain, off, -1);
    for (int i = 0; i < off->width * off->height; i++)
        change->values[i] /= off->values[i] + MAX(change->values[i], 0) + DARK;
    return change;
}

/* Returns the value that is furthest from `rest`, ignoring a few outliers. */
static float extreme(const Plane *change, float rest)
{
    g_autoptr(Plane) copy = plane_mix(change, 1, change, 0);
    float low = quantile(copy->values, copy->width * copy->height, 0.004);
    float high = quantile(copy->values, copy->width * copy->height, 0.996);
    return rest - low > high - rest ? low : high;
}

/* Flicker changes whole rows of a picture alike. */
static bool is_only_flicker(const Plane *change)
{
    g_autoptr(Plane) rest = plane_mix(change, 1, change, 0);
    for (int y = 0; y < rest->height; y++) {
        float *row = plane_row(rest, y), middle = median(row, rest->width);
        for (int x = 0; x < rest->width; x++)
            row[x] -= middle;
    }
    return fabsf(extreme(rest, 0)) < LEAST_CHANGE;
}

/* Adds the outlines of up to two large patches above `floor`. Returns how many. */
static int outline_patches(const Plane *plane, float floor, Outline like, Outline *outlines)
{
    int area = plane->width * plane->height, count = 0;
    g_autofree uint8_t *taken = g_malloc0((size_t)area);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(int));
    for (int from = 0; count < 2 && blob_next(plane, floor, taken, &from, members);) {
        if (members->len < (guint)area / 30)
            continue;
        find_corners(plane, members, &like);
        if (like.filled > 0.85)
            outlines[count++] = like;
    }
    return count;
}

int outlines_of_change(const Image *off, const Image *on, Outline outlines[MOST_OUTLINES])
{
    g_autoptr(Plane) before = coarse(off);
    g_autoptr(Plane) after = coarse(on);
    g_autoptr(Plane) raw = relative_change(before, after, 1);

    /* The rim shows how the exposure changed, unless the dots themselves fill it. */
    float rim = rim_median(raw), furthest = extreme(raw, rim);
    if (fabsf(furthest) < fabsf(rim) / 2 || fabsf(furthest - rim) < fabsf(rim) / 2)
        rim = 0;
    Outline all = {.gain = rim < 0 ? 1 + rim : 1 / (1 - rim)};
    g_autoptr(Plane) change = relative_change(before, after, all.gain);
    float height = extreme(change, 0);
    all.brighter = height > 0;
    if (fabsf(height) < LEAST_CHANGE || (fabsf(height) < MOST_FLICKER && is_only_flicker(change)))
        return 0;

    g_autoptr(Plane) lit = plane_mix(change, 1 / height, change, 0);
    g_autoptr(GArray) members = large_patches(lit, 0.38F, 0.03);
    find_corners(lit, members, &all);
    outlines[0] = all;

    int count = 1;
    count += outline_patches(lit, 0.38F, all, outlines + count);
    count += outline_patches(lit, 0.18F, all, outlines + count);
    g_autoptr(Plane) opposite = plane_mix(lit, -1, lit, 0);
    all.brighter = !all.brighter;
    count += outline_patches(opposite, 0.38F, all, outlines + count);
    return count + outline_patches(opposite, 0.18F, all, outlines + count);
}

static double window_mean(const Plane *plane, float floor, double aspect)
{
    g_autofree uint8_t *taken = g_malloc0_n((size_t)plane->width, (size_t)plane->height);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(int));
    for (int from = 0; blob_next(plane, floor, taken, &from, members);) {
        if ((double)members->len * plane->factor * plane->factor < LEAST_WINDOW)
            continue;
        Outline outline = {0};
        find_corners(plane, members, &outline);
        ImagePoint size = outline_size(outline.corners);
        if (outline.at_edge || fabs(outline.filled - 1) >= 0.08 ||
            fabs(log(size.x / size.y / aspect)) >= 0.2)
            continue;
        double sum = 0;
        for (guint i = 0; i < members->len; i++)
            sum += plane->values[g_array_index(members, int, i)];
        return sum / members->len;
    }
    return NAN;
}

double outline_window_grey(const Image *picture, double aspect)
{
    g_autoptr(Plane) bright = coarse(picture);
    g_autoptr(Plane) dark = plane_mix(bright, -1, bright, 0);
    double window = NAN;
    for (int grey = 12; grey < 250 && isnan(window); grey += grey / 4)
        window = fmax(window_mean(bright, (float)grey, aspect),
                      -window_mean(dark, (float)-grey, aspect));
    return window;
}
