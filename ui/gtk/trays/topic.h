/* What the Trays page shows of one tray, and its forms. Those that need the bench or the chamber
 * activate one of these actions, with the tray's name and the operator's:
 *
 *   window.tray    inspect its modules
 *   trays.expose   start or resume its exposure
 *   trays.take-out take it out of the chamber */
#pragma once

#include "ui/gtk/panes/pane.h"

extern const Topic TRAY_TOPIC;
