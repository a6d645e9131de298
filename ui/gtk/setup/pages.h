/* The pages for the first start and for the bench itself. But for the welcome, they use the bench
 * through the window's Worker, and leave it switched off when they go out of view. */
#pragma once

#include "ui/gtk/widgets/gui.h"

/* Offers the simulated demo or the set-up. */
GtkWidget *welcome_page_new(void);

/* The steps that write the bench file and try the bench. */
GtkWidget *setup_page_new(void);

GtkWidget *manual_page_new(void);
