#include "station/timing/excerpt.h"

#include <math.h>
#include <string.h>

enum {
    SIDE_EDGES = EXCERPT_EDGES / 4, /* the most that are kept on either side of the interval */
    LEAST_SIDE = 4,                 /* samples */
};

/* A GVariant, little-endian: format, name, outcome, bus, bound_is_max, signals, blurred, bound, at,
 * rate, length, end, and the edges' times and states. Old records must stay usable, so a new layout
 * needs a new format number, and this one must stay readable. */
#define PACKED "(yssybqqdddxxaxaq)"
static const uint8_t FORMAT = 1;

/* Before the interval the oldest edges are dropped, and the window starts later. */
static void take_before(Excerpt *self, Edge edge, int64_t start)
{
    if (edge.time <= start) {
        self->count = 0;
        edge.time = start;
    } else if (self->count == SIDE_EDGES) {
        self->count--;
        memmove(self->edges, self->edges + 1, (size_t)self->count * sizeof *self->edges);
    }
    self->edges[self->count++] = edge;
}

/* Returns whether more edges are wanted. */
static bool take(Excerpt *self, Edge edge, int64_t start)
{
    if (edge.time < MIN(0, self->length)) {
        take_before(self, edge, start);
    } else if (edge.time < MAX(0, self->length) && self->count >= EXCERPT_EDGES - SIDE_EDGES) {
        self->blurred |= edge.state ^ self->edges[self->count - 1].state;
    } else if (edge.time < self->end && self->count < EXCERPT_EDGES) {
        self->edges[self->count++] = edge;
    } else {
        self->end = MIN(self->end, edge.time);
        return false;
    }
    return true;
}

bool excerpt_cut(Excerpt *excerpt, Bus bus, const TimingParameter *parameter, EdgeSource *source,
                 GError **error)
{
    double rate = source->rate;
    int64_t length = parameter->to - parameter->from;
    int64_t bound = llround(CLAMP(parameter->bound * rate, -MOST_SAMPLES, MOST_SAMPLES));
    int64_t first = MIN(0, MIN(length, bound)), last = MAX(0, MAX(length, bound));
    int64_t side = MAX((last - first) * 3 / 4, LEAST_SIDE);
    *excerpt = (Excerpt){
        .outcome = parameter->outcome,
        .bound = parameter->bound,
        .bound_is_max = parameter->bound_is_max,
        .length = length,
        .at = (double)parameter->from / rate,
        .bus = bus,
        .rate = rate,
        .signals = source->signals,
        .end = last + side,
    };
    g_strlcpy(excerpt->name, parameter->limit->name, sizeof excerpt->name);

    g_autofree Edge *edges = g_new(Edge, EDGE_CHUNK);
    int count = 0;
    while ((count = source->read(source, edges, error)) > 0)
        for (int i = 0; i < count; i++)
            if (!take(excerpt, (Edge){edges[i].time - parameter->from, edges[i].state},
                      first - side))
                return true;
    if (count < 0)
        return false;
    return excerpt->count > 0 || fail(error, ERROR_INPUT, "the capture changed while it was read");
}

double excerpt_relative_margin(const Excerpt *excerpt)
{
    double above = (double)excerpt->length / excerpt->rate - excerpt->bound;
    return timing_relative_margin(excerpt->bound_is_max ? -above : above, excerpt->bound,
                                  1 / excerpt->rate);
}

GBytes *excerpt_pack(const Excerpt *excerpt)
{
    GVariantBuilder times, states;
    g_variant_builder_init(&times, G_VARIANT_TYPE("ax"));
    g_variant_builder_init(&states, G_VARIANT_TYPE("aq"));
    for (int i = 0; i < excerpt->count; i++) {
        g_variant_builder_add(&times, "x", excerpt->edges[i].time);
        g_variant_builder_add(&states, "q", excerpt->edges[i].state);
    }
    g_autoptr(GVariant) packed = g_variant_ref_sink(
        g_variant_new(PACKED, FORMAT, excerpt->name, outcome_name(excerpt->outcome), excerpt->bus,
                      excerpt->bound_is_max, excerpt->signals, excerpt->blurred, excerpt->bound,
                      excerpt->at, excerpt->rate, excerpt->length, excerpt->end, &times, &states));
    return g_variant_get_data_as_bytes(packed);
}

static bool is_valid(const Excerpt *self)
{
    for (int i = 0; i < self->count; i++)
        if (self->edges[i].time >= (i + 1 < self->count ? self->edges[i + 1].time : self->end))
            return false;
    return self->count > 0 && self->bus <= BUS_SPI && self->rate > 1 / MOST_SAMPLES &&
           self->rate < MOST_SAMPLES && fabs(self->bound) < MOST_SAMPLES &&
           self->edges[0].time <= MIN(0, self->length) && self->end >= MAX(0, self->length);
}

bool excerpt_unpack(Excerpt *excerpt, GBytes *packed)
{
    if (!packed)
        return false;
    g_autoptr(GVariant) value =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(PACKED), packed, FALSE));
    g_autofree char *name = NULL, *outcome = NULL;
    g_autoptr(GVariantIter) times = NULL;
    g_autoptr(GVariantIter) states = NULL;
    uint8_t format = 0, bus = 0;
    gboolean is_max = FALSE;
    *excerpt = (Excerpt){0};
    g_variant_get(value, PACKED, &format, &name, &outcome, &bus, &is_max, &excerpt->signals,
                  &excerpt->blurred, &excerpt->bound, &excerpt->at, &excerpt->rate,
                  &excerpt->length, &excerpt->end, &times, &states);
    excerpt->bus = bus;
    excerpt->bound_is_max = is_max;
    while (excerpt->outcome < OUTCOME_NOT_MEASURED &&
           !g_str_equal(outcome_name(excerpt->outcome), outcome))
        excerpt->outcome++;

    Edge edge;
    while (excerpt->count < EXCERPT_EDGES && g_variant_iter_next(times, "x", &edge.time) &&
           g_variant_iter_next(states, "q", &edge.state))
        excerpt->edges[excerpt->count++] = edge;
    return format == FORMAT && excerpt->outcome != OUTCOME_NOT_MEASURED &&
           g_strlcpy(excerpt->name, name, sizeof excerpt->name) < sizeof excerpt->name &&
           is_valid(excerpt);
}
