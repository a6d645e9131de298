/* The sections of the lot report that follow page one. Private to document_compose(). */
#pragma once

#include "ui/report/document.h"

void compose_analysis(Document *document, const Report *report);
void compose_coverage(Document *document, const Report *report);
void compose_delivery(Document *document, const Report *report);
void compose_evidence(Document *document, const Report *report);

/* A stored time as "2025-03-01 08:00"; "–" for NULL. */
const char *compose_time(Document *document, const char *time);

/* A stored name, such as "use_as_is", as words. */
const char *compose_words(Document *document, const char *name);

/* "A, B, C"; "–" for none. */
const char *compose_list(Document *document, const GPtrArray *names);

/* What a map of the glass that has no marks means: that none was seen, or that nobody looked. */
const char *compose_clean_glass(Document *document, const Report *report);

void compose_chart(Document *document, Chart chart, double height);
void compose_waveform(Document *document, const Excerpt *excerpt);

void compose_count(Document *document, Block *table, int count);
