/* The forms that save a lot's report, or what a module's runs have kept. */
#pragma once

#include "ui/gtk/forms/form.h"

/* Its subject is the lot's name. */
extern const ActionForm EXPORT_REPORT_FORM;

/* Its subject is the lot's name, and its detail the module's serial. */
extern const ActionForm SAVE_MODULE_FILE_FORM;

/* Its subject is the run's UUID, and its detail the module's serial. */
extern const ActionForm SAVE_CAPTURE_FORM;
