/* A part's page: its limits, ratings and pinout, and how much of it a procedure covers. */
#pragma once

#include "ui/gtk/panes/pane_view.h"

/* Its subject is the name of a part file. */
extern const Topic PART_TOPIC;
