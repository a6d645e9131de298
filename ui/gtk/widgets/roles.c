#include "ui/gtk/widgets/roles.h"

#include "ui/gtk/widgets/gui.h"

const char *role_title(const char *role)
{
    static const char *const TITLES[][2] = {
        {"supply", N_("Power supply")},     {"supply 2", N_("Power supply 2")},
        {"supply 3", N_("Power supply 3")}, {"meter", N_("Meter")},
        {"thermometer", N_("Thermometer")}, {"chamber", N_("Chamber")},
        {"analyser", N_("Logic analyser")}, {"controller", N_("Fixture controller")},
        {"camera", N_("Camera")},           {"reference", N_("Reference module")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TITLES); i++)
        if (g_str_equal(role, TITLES[i][0]))
            return _(TITLES[i][1]);
    return role;
}
