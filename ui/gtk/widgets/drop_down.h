/* The keyboard for a drop-down. In GTK 4.8 the keys choose only from the open list, and there they
 * do not start from the choice that is shown. */
#pragma once

#include <gtk/gtk.h>

/* Its mnemonic then gives it the focus, and Up, Down, Home and End choose while it is closed. */
void drop_down_steer(GtkDropDown *drop_down);
