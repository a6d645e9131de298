#include "station/run/operator/sight.h"

#include "station/run/operator/handler.h"

#include <math.h>

enum {
    PATIENCE_SECONDS = 5
};

static double fraction(JsonObject *reply, const char *name)
{
    double value = json_object_get_double_member_with_default(reply, name, 0);
    return CLAMP(value, 0, 1);
}

static int side(JsonObject *reply, const char *name, int unstated)
{
    int64_t value = json_object_get_int_member_with_default(reply, name, unstated);
    return (int)CLAMP(value, 0, G_MAXINT);
}

static void read_defects(JsonNode *node, Sight *sight)
{
    JsonArray *list = node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
    for (guint i = 0; list && i < MIN(json_array_get_length(list), MOST_DEFECTS); i++) {
        Defect defect;
        if (!handler_read_defect(json_array_get_element(list, i), &defect))
            continue;
        defect.kind = g_intern_string(defect.kind);
        sight->defects[sight->defect_count++] = defect;
    }
}

bool sight_take(Operator *handler, Sight *sight, GCancellable *cancellable, GError **error)
{
    int64_t deadline = g_get_monotonic_time() + (int64_t)PATIENCE_SECONDS * G_USEC_PER_SEC;
    g_autoptr(JsonObject) reply =
        handler_call(handler, "{\"ask\":\"look\"}\n", deadline, cancellable, error);
    if (!reply)
        return false;
    const char *text = json_object_get_string_member_with_default(reply, "picture", "");
    gsize count = 0;
    g_autofree guchar *picture = g_base64_decode(text ? text : "", &count);
    DotsSize size = {side(reply, "columns", DOTS_DEFAULT_SIZE.width),
                     side(reply, "rows", DOTS_DEFAULT_SIZE.height)};
    Dots dots;
    if (!dots_unpack(size, picture, count, &dots))
        return fail(error, ERROR_BENCH, "the handler gave no picture of the glass");
    *sight = (Sight){
        .dots = dots,
        .contrast = fraction(reply, "contrast"),
        .overdriven = json_object_get_boolean_member_with_default(reply, "overdriven", FALSE),
        .light = fraction(reply, "light"),
    };
    read_defects(json_object_get_member(reply, "defects"), sight);
    return true;
}

double sight_clarity(const Sight *sight)
{
    return 1 - sqrt(1 - sight->contrast);
}

static bool same_mm(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

bool sight_equal(const Sight *one, const Sight *other)
{
    if (one->defect_count != other->defect_count)
        return false;
    for (guint i = 0; i < one->defect_count; i++) {
        const Defect *a = &one->defects[i], *b = &other->defects[i];
        if (a->kind != b->kind || !same_mm(a->length_mm, b->length_mm) ||
            !same_mm(a->width_mm, b->width_mm) || !same_mm(a->x_mm, b->x_mm) ||
            !same_mm(a->y_mm, b->y_mm))
            return false;
    }
    return dots_equal(&one->dots, &other->dots) && one->contrast == other->contrast &&
           one->overdriven == other->overdriven && one->light == other->light;
}
