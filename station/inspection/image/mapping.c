#include "station/inspection/image/mapping.h"

#include <math.h>

/* Heckbert's closed form for a square onto a quadrilateral. */
Mapping mapping_from_corners(const ImagePoint corners[4], double columns, double rows)
{
    ImagePoint a = corners[0], b = corners[1], c = corners[2], d = corners[3];
    ImagePoint skew = {a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y};
    ImagePoint right = {b.x - c.x, b.y - c.y}, bottom = {d.x - c.x, d.y - c.y};
    double area = right.x * bottom.y - bottom.x * right.y;
    double g = (skew.x * bottom.y - bottom.x * skew.y) / area;
    double h = (right.x * skew.y - skew.x * right.y) / area;
    return (Mapping){
        .perspective = {b.x - a.x + g * b.x, d.x - a.x + h * d.x, a.x, b.y - a.y + g * b.y,
                        d.y - a.y + h * d.y, a.y, g, h},
        .span = {columns, rows},
    };
}

void mapping_terms(const Mapping *mapping, double u, double v, double terms[BEND_TERMS])
{
    /* A polynomial diverges far from where it was fitted. */
    double s = 2 * (u + mapping->origin[0]) / mapping->span[0] - 1;
    double t = 2 * (v + mapping->origin[1]) / mapping->span[1] - 1;
    s = CLAMP(s, -1.25, 1.25);
    t = CLAMP(t, -1.25, 1.25);
    terms[0] = 1;
    for (int degree = 1, first = 1; first < BEND_TERMS; first += ++degree) {
        for (int i = 0; i < degree; i++)
            terms[first + i] = terms[first - degree + i] * s;
        terms[first + degree] = terms[first - 1] * t;
    }
}

ImagePoint mapping_point(const Mapping *mapping, double u, double v)
{
    double terms[BEND_TERMS];
    mapping_terms(mapping, u, v, terms);
    for (int i = 0; i < BEND_TERMS; i++) {
        u += mapping->bend[0][i] * terms[i];
        v += mapping->bend[1][i] * terms[i];
    }
    double s = (u + mapping->origin[0]) / mapping->span[0];
    double t = (v + mapping->origin[1]) / mapping->span[1];
    const double *p = mapping->perspective;
    double depth = fmax(p[6] * s + p[7] * t + 1, 0.01);
    return (ImagePoint){(p[0] * s + p[1] * t + p[2]) / depth, (p[3] * s + p[4] * t + p[5]) / depth};
}

bool mapping_sees(const Mapping *mapping, const Plane *plane, double u, double v)
{
    ImagePoint point = mapping_point(mapping, u, v);
    return point.x >= 0 && point.x <= plane->width * plane->factor && point.y >= 0 &&
           point.y <= plane->height * plane->factor;
}

static inline float within(float value, float most)
{
    value = value > 0 ? value : 0;
    return value < most ? value : most;
}

/* A cell is small enough to be taken as a parallelogram. */
static void flatten_cell(const Plane *plane, ImagePoint corner, ImagePoint right, ImagePoint below,
                         float *to, int stride)
{
    enum {
        COUNT = SAMPLES * SAMPLES
    };
    double scale = 1.0 / plane->factor, step = scale / SAMPLES;
    float ux = (float)((right.x - corner.x) * step), uy = (float)((right.y - corner.y) * step);
    float vx = (float)((below.x - corner.x) * step), vy = (float)((below.y - corner.y) * step);
    float x0 = (float)(corner.x * scale - 0.5) + (ux + vx) / 2;
    float y0 = (float)(corner.y * scale - 0.5) + (uy + vy) / 2;
    int width = plane->width, index[COUNT];
    float last_x = (float)width - 1.01F, last_y = (float)plane->height - 1.01F;
    float across[COUNT], down[COUNT];
    for (int i = 0; i < COUNT; i++) {
        int column = i % SAMPLES, row = i / SAMPLES;
        float x = within(x0 + ux * (float)column + vx * (float)row, last_x);
        float y = within(y0 + uy * (float)column + vy * (float)row, last_y);
        index[i] = (int)y * width + (int)x;
        across[i] = x - (float)(int)x;
        down[i] = y - (float)(int)y;
    }
    for (int row = 0, i = 0; row < SAMPLES; row++, to += stride) {
        for (int column = 0; column < SAMPLES; column++, i++) {
            const float *p = plane->values + index[i];
            float upper = p[0] + across[i] * (p[1] - p[0]);
            float lower = p[width] + across[i] * (p[width + 1] - p[width]);
            to[column] = upper + down[i] * (lower - upper);
        }
    }
}

Plane *mapping_flatten(const Mapping *mapping, const Plane *plane, Cells area)
{
    Plane *flat = plane_new(area.width * SAMPLES, area.height * SAMPLES);
    g_autofree ImagePoint *corners = g_new0(ImagePoint, 2 * ((size_t)area.width + 1));
    ImagePoint *upper = corners, *lower = corners + area.width + 1;
    for (int y = -1; y < area.height; y++) {
        for (int x = 0; x <= area.width; x++) {
            upper[x] = lower[x];
            lower[x] = mapping_point(mapping, area.x + x, area.y + y + 1);
        }
        for (int x = 0; y >= 0 && x < area.width; x++)
            flatten_cell(plane, upper[x], upper[x + 1], lower[x],
                         plane_row(flat, y * SAMPLES) + x * SAMPLES, flat->width);
    }
    return flat;
}

Plane *cell_means(const Plane *flat)
{
    Plane *means = plane_new(flat->width / SAMPLES, flat->height / SAMPLES);
    for (int y = 0; y < means->height; y++) {
        for (int x = 0; x < means->width; x++) {
            float sums[SAMPLES] = {0}, total = 0;
            for (int row = 0; row < SAMPLES; row++)
                for (int i = 0; i < SAMPLES; i++)
                    sums[i] += plane_row(flat, y * SAMPLES + row)[x * SAMPLES + i];
            for (int i = 0; i < SAMPLES; i++)
                total += sums[i];
            plane_row(means, y)[x] = total / (SAMPLES * SAMPLES);
        }
    }
    return means;
}
