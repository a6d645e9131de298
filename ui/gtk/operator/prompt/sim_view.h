/* Shows what a person at a real bench would see: the glass of the simulated module, and the tray of
 * modules that are waiting. Nothing in it takes the keyboard focus.
 *
 * Signal "picked": void (*)(LcdqaSimView *, const char *serial, void *data). Treat it as a scan. */
#pragma once

#include "station/part/part.h"

#include <adwaita.h>

#define LCDQA_TYPE_SIM_VIEW lcdqa_sim_view_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSimView, lcdqa_sim_view, LCDQA, SIM_VIEW, GtkBox)

GtkWidget *lcdqa_sim_view_new(void);

/* Looks at the glass through the simulator's handler port (bench_file_handler()), off the UI thread
 * and only while the view is on the screen. */
void lcdqa_sim_view_watch(LcdqaSimView *self, const char *address);

/* Fills the tray with the NULL-terminated `serials` or, where there are none, with `size` modules
 * from SN0001 on. Copies what it needs. */
void lcdqa_sim_view_set_lot(LcdqaSimView *self, const Part *part, const char *const *serials,
                            int size);

/* Takes a module that has been tested off the tray; one that is not on it is ignored. */
void lcdqa_sim_view_remove(LcdqaSimView *self, const char *serial);

/* No module can be picked while another is being tested. */
void lcdqa_sim_view_set_busy(LcdqaSimView *self, bool busy);
