/* Switches one module by hand. It shows either live readings, or with `aims` the camera's view. The
 * power goes off with Esc, and whenever the view goes out of sight. */
#pragma once

#include "ui/gtk/widgets/gui.h"

GtkWidget *manual_view_new(bool aims);
