#include "station/operator/sight.h"

#include "station/operator/handler.h"

#include <math.h>
#include <string.h>

enum {
    PATIENCE_SECONDS = 5
};

static double fraction(JsonObject *reply, const char *name)
{
    double value = json_object_get_double_member_with_default(reply, name, 0);
    return CLAMP(value, 0, 1);
}

bool sight_take(Operator *handler, Sight *sight, GCancellable *cancellable, GError **error)
{
    int64_t deadline = g_get_monotonic_time() + (int64_t)PATIENCE_SECONDS * G_USEC_PER_SEC;
    g_autoptr(JsonObject) reply =
        handler_call(handler, "{\"ask\":\"look\"}\n", deadline, cancellable, error);
    if (!reply)
        return false;
    const char *text = json_object_get_string_member_with_default(reply, "picture", "");
    gsize size = 0;
    g_autofree guchar *picture = g_base64_decode(text ? text : "", &size);
    if (size != sizeof sight->dots)
        return fail(error, ERROR_BENCH, "the handler gave no picture of the glass");
    *sight = (Sight){
        .contrast = fraction(reply, "contrast"),
        .overdriven = json_object_get_boolean_member_with_default(reply, "overdriven", FALSE),
        .light = fraction(reply, "light"),
    };
    memcpy(&sight->dots, picture, size);
    return true;
}

double sight_clarity(const Sight *sight)
{
    return 1 - sqrt(1 - sight->contrast);
}

bool sight_equal(const Sight *one, const Sight *other)
{
    return memcmp(&one->dots, &other->dots, sizeof one->dots) == 0 &&
           one->contrast == other->contrast && one->overdriven == other->overdriven &&
           one->light == other->light;
}
