#include "station/inspection/image/lattice.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

enum {
    /* The cells that are averaged along the gaps. This is also the step between patches. */
    STRIP = 4,
    PATCH = 8,       /* cells across the gaps, to measure their phase */
    LONG_PATCH = 16, /* the same, to measure their frequency */
    LEAST_CELLS = 12,
    REGIONS = 4, /* in each direction; the lock must hold in every region */
};

/* The expected error of a patch's phase, and of a bend of each degree, in cells. */
static const double PHASE_ERROR = 0.08, BEND_ERROR[] = {1, 1, 0.8, 0.8, 0.15};
static const double LEAST_COHERENCE = 0.55;
static const double LEAST_AMPLITUDE = 0.015; /* a ripple of 0.1 %; less is only rounding */

typedef struct {
    double u, v, distance; /* `distance` is from the middle */
    double complex wave;   /* real and positive when the gaps lie on whole numbers */
} Patch;

/* Row n is the profile along `axis` of the nth strip. */
static Plane *make_strips(const Plane *flat, int axis)
{
    int length = axis ? flat->height : flat->width, thick = STRIP * SAMPLES;
    Plane *strips = plane_new(length, (axis ? flat->width : flat->height) / thick);
    for (int strip = 0; strip < strips->height; strip++) {
        float *profile = plane_row(strips, strip);
        for (int i = 0; i < length; i++) {
            const float *from =
                axis ? plane_row(flat, i) + strip * thick : plane_row(flat, strip * thick) + i;
            float sum = 0;
            for (int k = 0; k < thick; k++)
                sum += from[axis ? k : k * flat->width];
            profile[i] = sum;
        }
    }
    return strips;
}

/* A Hann window keeps edges and missing lines from affecting the result. */
static void make_probe(double frequency, int length, double complex *probe)
{
    for (int i = 0; i < length; i++)
        probe[i] = -pow(sin(G_PI * (i + 0.5) / length), 2) *
                   cexp(-2 * G_PI * I * frequency * (i + 0.5) / SAMPLES);
}

static double complex correlate(const float *profile, const double complex *probe, int length)
{
    double complex sum = 0;
    for (int i = 0; i < length; i++)
        sum += profile[i] * probe[i];
    return sum;
}

/* Returns the strongest frequency, in gaps for each cell. It is at most `highest`. */
static double strongest_frequency(const Plane *strips, double highest)
{
    double complex probe[LONG_PATCH * SAMPLES];
    int length = MIN(LONG_PATCH * SAMPLES, strips->width - 2 * SAMPLES);
    double best = 1, most = 0;
    for (int step = 160; step <= 200 * highest; step++) {
        double frequency = step / 200.0, total = 0;
        make_probe(frequency, length, probe);
        for (int strip = 0; strip < strips->height; strip++)
            for (int at = SAMPLES; at + length <= strips->width - SAMPLES; at += length)
                total += cabs(correlate(plane_row(strips, strip) + at, probe, length));
        if (total > most) {
            most = total;
            best = frequency;
        }
    }
    return best;
}

static int nearest_first(const void *a, const void *b)
{
    double difference = ((const Patch *)a)->distance - ((const Patch *)b)->distance;
    return (difference > 0) - (difference < 0);
}

/* Returns the patches that are lit, from the middle outwards. */
static GArray *measure_patches(const Plane *flat, int axis)
{
    g_autoptr(Plane) strips = make_strips(flat, axis);
    g_autoptr(Plane) sorted = plane_mix(strips, 1, strips, 0);
    float lit = quantile(sorted->values, sorted->width * sorted->height, 0.8);
    double complex probe[PATCH * SAMPLES], mean[PATCH * SAMPLES];
    make_probe(1, PATCH * SAMPLES, probe);
    make_probe(0, PATCH * SAMPLES, mean);

    GArray *patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    for (int strip = 0; strip < strips->height; strip++) {
        for (int cell = 1; (cell + PATCH + 1) * SAMPLES <= strips->width; cell += STRIP - 1) {
            const float *profile = plane_row(strips, strip) + cell * SAMPLES;
            double level =
                -2 * creal(correlate(profile, mean, PATCH * SAMPLES)) / (PATCH * SAMPLES);
            if (level <= 0.25 * lit)
                continue;
            double along = cell + PATCH / 2.0, beside = (strip + 0.5) * STRIP;
            Patch patch = {axis ? beside : along, axis ? along : beside,
                           .wave = correlate(profile, probe, PATCH * SAMPLES) / level};
            patch.distance = hypot(patch.u * SAMPLES / flat->width - 0.5,
                                   patch.v * SAMPLES / flat->height - 0.5);
            g_array_append_val(patches, patch);
        }
    }
    g_array_sort(patches, nearest_first);
    return patches;
}

static double typical_amplitude(const GArray *patches)
{
    g_autofree float *amplitudes = g_new(float, patches->len + 1);
    for (guint i = 0; i < patches->len; i++)
        amplitudes[i] = (float)cabs(g_array_index(patches, Patch, i).wave);
    return median(amplitudes, (int)patches->len) + 1e-9;
}

/* A Kalman filter. A phase is ambiguous by a whole number of cells. The patches come from the
 * middle outwards, so the fit so far always resolves that. */
static void fit_bend(Mapping *mapping, int axis, const GArray *patches, double doubt)
{
    double bend[BEND_TERMS] = {0}, covariance[BEND_TERMS][BEND_TERMS] = {0};
    for (int degree = 0, term = 0; term < BEND_TERMS; degree++)
        for (int i = 0; i <= degree; i++, term++)
            covariance[term][term] = pow(doubt * BEND_ERROR[degree], 2);

    double typical = typical_amplitude(patches);
    for (guint p = 0; p < patches->len; p++) {
        const Patch *patch = &g_array_index(patches, Patch, p);
        double terms[BEND_TERMS], gain[BEND_TERMS] = {0};
        mapping_terms(mapping, patch->u, patch->v, terms);
        double surprise = -carg(patch->wave) / (2 * G_PI), variance = 0;
        for (int i = 0; i < BEND_TERMS; i++) {
            surprise -= bend[i] * terms[i];
            for (int j = 0; j < BEND_TERMS; j++)
                gain[i] += covariance[i][j] * terms[j];
            variance += gain[i] * terms[i];
        }
        surprise -= round(surprise);

        /* A patch that is much weaker than the others is noise, and a much stronger one is the edge
         * of a defect. */
        double odd = cabs(patch->wave) / typical + 1e-6;
        variance += pow(PHASE_ERROR * fmax(odd, 1 / odd), 2) * (1 + pow(surprise / 0.12, 2));
        for (int i = 0; i < BEND_TERMS; i++) {
            bend[i] += gain[i] * surprise / variance;
            for (int j = 0; j < BEND_TERMS; j++)
                covariance[i][j] -= gain[i] * gain[j] / variance;
        }
    }
    for (int i = 0; i < BEND_TERMS; i++)
        mapping->bend[axis][i] += bend[i];
}

/* With one dot too many or too few, the gaps would be out of phase in some region. */
static bool in_step(const Mapping *mapping, const GArray *patches)
{
    double sums[REGIONS * REGIONS] = {0};
    int counts[REGIONS * REGIONS] = {0};
    for (guint i = 0; i < patches->len; i++) {
        const Patch *patch = &g_array_index(patches, Patch, i);
        int region = (int)(REGIONS * patch->u / mapping->span[0]) +
                     (int)(REGIONS * patch->v / mapping->span[1]) * REGIONS;
        sums[region] += cos(carg(patch->wave));
        counts[region]++;
    }
    double total = 0;
    for (int i = 0; i < REGIONS * REGIONS; i++) {
        if (counts[i] >= 8 && sums[i] < LEAST_COHERENCE / 2 * counts[i])
            return false;
        total += sums[i];
    }
    return total > LEAST_COHERENCE * patches->len && typical_amplitude(patches) > LEAST_AMPLITUDE;
}

static Plane *flatten_span(const Mapping *mapping, const Plane *change)
{
    Cells area = {0, 0, (int)lround(mapping->span[0]), (int)lround(mapping->span[1])};
    return mapping_flatten(mapping, change, area);
}

bool lattice_lock(Mapping *mapping, DotsSize dots, const Plane *change)
{
    if (fmin(mapping->span[0], mapping->span[1]) < LEAST_CELLS)
        return false;
    g_autoptr(Plane) first = flatten_span(mapping, change);
    for (int axis = 0; axis < 2; axis++) {
        g_autoptr(Plane) strips = make_strips(first, axis);
        double most =
            (1.07 * (axis ? dots.height : dots.width) + 3) / mapping->span[axis]; /* shadows */
        mapping->span[axis] *= strongest_frequency(strips, fmin(most, 1.25));
    }

    /* Each round starts from the result of the previous one. The last round is judged by how much
     * it still had to correct. */
    static const double DOUBTS[] = {1, 0.4, 0.1};
    bool locked = false;
    for (size_t round = 0; round < G_N_ELEMENTS(DOUBTS); round++) {
        g_autoptr(Plane) flat = flatten_span(mapping, change);
        locked = true;
        for (int axis = 0; axis < 2; axis++) {
            g_autoptr(GArray) patches = measure_patches(flat, axis);
            locked &= in_step(mapping, patches);
            fit_bend(mapping, axis, patches, DOUBTS[round]);
        }
    }
    return locked;
}
