/* Shows a Document at the terminal, without its charts, and saves it. */
#pragma once

#include "ui/report/document.h"

void document_output_print(const Document *document);

/* Writes each of the NULL-terminated `paths`, which end in .pdf or .html. `paths` may be NULL. */
bool document_output_save(const Document *document, char **paths, GError **error);
