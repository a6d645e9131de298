/* The camera's live picture with the grid that was found in it, and what is good or not good. */
#pragma once

#include "station/session/aiming.h"
#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_CAMERA_PANEL lcdqa_camera_panel_get_type()
G_DECLARE_FINAL_TYPE(LcdqaCameraPanel, lcdqa_camera_panel, LCDQA, CAMERA_PANEL, GtkBox)

/* Copies what it needs. */
void lcdqa_camera_panel_show(LcdqaCameraPanel *self, const Aiming *aiming);
