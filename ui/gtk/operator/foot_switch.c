#include "ui/gtk/operator/foot_switch.h"

#include "ui/gtk/widgets/gui.h"

static unsigned key = GDK_KEY_VoidSymbol;

static gboolean read_key(G_GNUC_UNUSED const char *option, const char *name,
                         G_GNUC_UNUSED void *data, GError **error)
{
    key = gdk_keyval_to_lower(gdk_keyval_from_name(name));
    if (key != GDK_KEY_VoidSymbol && key != 0 && key != GDK_KEY_Escape)
        return TRUE;
    return fail(error, ERROR_INPUT, "--foot-switch takes a key such as b, F12 or Page_Down, not %s",
                name);
}

const GOptionEntry FOOT_SWITCH_OPTIONS[] = {
    {"foot-switch", 0, 0, G_OPTION_ARG_CALLBACK, G_GNUC_EXTENSION(void *) read_key,
     N_("The key that a foot switch sends; it then means Yes"), N_("KEY")},
    {0},
};

bool foot_switch_sent(unsigned keyval)
{
    return key != GDK_KEY_VoidSymbol && gdk_keyval_to_lower(keyval) == key;
}
