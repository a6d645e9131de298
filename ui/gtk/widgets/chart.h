/* The report's charts as widgets, with type that follows the font and colours that follow the
 * theme. `name` is for screen readers. */
#pragma once

#include "station/timing/excerpt.h"
#include "ui/gtk/widgets/gui.h"
#include "ui/report/charts.h"

/* Borrows `data`, which is as for chart_draw(). */
GtkWidget *chart_new(ChartKind kind, const void *data, const char *name);

/* Borrows `excerpt`. */
GtkWidget *chart_new_waveform(const Excerpt *excerpt);
