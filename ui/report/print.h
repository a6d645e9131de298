/* Prints by way of lp, so that no dialog has to be worked by touch. */
#pragma once

#include "base/error.h"

/* Writes the PDF to `path`, which ends in .pdf. */
typedef bool PdfSaver(const void *subject, const char *path, GError **error);

/* Saves `subject` to a temporary file that is named after `title`, and blocks until the printing
 * system has taken that. `printer` is NULL for the default one. */
bool print_pdf(PdfSaver *save, const void *subject, const char *title, const char *printer,
               GError **error);
