/* The temperature log of a tray's test, against time. */
#pragma once

#include "ui/report/canvas.h"

/* `log` is of TrayLogRow, and is not empty. */
void temperature_chart_draw(const Canvas *canvas, const GArray *log, double width, double height);
