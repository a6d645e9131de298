#include "ui/gtk/widgets/drop_down.h"

static gboolean key_pressed(GtkDropDown *drop_down, unsigned keyval)
{
    GListModel *model = gtk_drop_down_get_model(drop_down);
    int last = model ? (int)g_list_model_get_n_items(model) - 1 : -1;
    int place = (int)gtk_drop_down_get_selected(drop_down);
    if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
        place += keyval == GDK_KEY_Up ? -1 : 1;
    else if (keyval == GDK_KEY_Home || keyval == GDK_KEY_End)
        place = keyval == GDK_KEY_Home ? 0 : last;
    else
        return GDK_EVENT_PROPAGATE;
    if (last >= 0)
        gtk_drop_down_set_selected(drop_down, (guint)CLAMP(place, 0, last));
    return GDK_EVENT_STOP;
}

void drop_down_steer(GtkDropDown *drop_down)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), drop_down);
    gtk_widget_add_controller(GTK_WIDGET(drop_down), keys);
    g_signal_connect(drop_down, "mnemonic-activate", G_CALLBACK(gtk_widget_grab_focus), NULL);
}
