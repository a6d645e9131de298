/* The sections of the lot report, and what the other documents share with it. */
#pragma once

#include "ui/report/stored_words.h"

void compose_analysis(Document *document, const Report *report);
void compose_attachments(Document *document, const Report *report);
void compose_curves(Document *document, const Report *report);
void compose_delivery(Document *document, const Report *report);
void compose_evidence(Document *document, const Report *report);
void compose_coverage(Document *document, const Report *report);
void compose_failed_modules(Document *document, const Report *report);

/* What a map of the glass that has no marks means: that none was seen, or that nobody looked. */
const char *compose_clean_glass(Document *document, const Report *report);

/* A table of what failed, with a row for each failed check of the delivery and for each of `most`
 * causes: the critical ones, and then the commonest. It adds nothing if nothing failed. */
void compose_causes(Document *document, const Report *report, guint most);

/* A table of the sampling plan and how each class stands against it. */
void compose_plan(Document *document, const Report *report);

/* A table of RequestRecord, and the entries of one. */
void compose_requests(Document *document, const GPtrArray *requests);
void compose_request_entries(Document *document, const RequestRecord *request);

/* A document about a lot, with its subject, footer and any warning. */
Document *compose_lot_document(const Report *report, const Letterhead *letterhead, Form form);

/* The record fingerprints (ChainHead), after the UUID of the `record` that the document is of. */
void compose_fingerprints(Document *document, const char *title, const Uuid *record,
                          const GArray *heads);

void compose_simulated(Document *document);

/* Says when the document was made, by which version, and in which zone its times are. */
void compose_footer(Document *document, const char *made);

/* A table of names and values, two pairs to a row. */
Block *compose_facts(Document *document);
void compose_fact(Block *table, const char *name, const char *value);

/* A name and a long value, in a table of their own. */
void compose_wide_fact(Document *document, const char *name, const char *value);

/* The facts that say which delivery a lot is. */
void compose_delivery_facts(Document *document, Block *table, const Report *report);

/* A table to sign, with a row for each of the NULL-terminated `signers`. */
void compose_signatures(Document *document, const char *const *signers);

/* A stored time in the site's zone, as "2025-03-01 08:00 CET"; "–" for NULL. */
const char *compose_time(Document *document, const char *time);

/* Two such times as "2025-03-01 08:00 to 09:30 CET", without what they have in common. */
const char *compose_time_span(Document *document, const char *first, const char *last);

/* "Europe/Berlin (UTC+01:00)". */
const char *compose_zone(Document *document);

/* To so many significant digits; "–" if it is not finite. */
const char *compose_figure(Document *document, double value, Unit unit, int digits);

/* "3.2 mA to 4.3 mA", or "no limit". */
const char *compose_bounds(Document *document, const LimitRecord *limit, Unit unit);

/* "A, B, C"; "–" for none. */
const char *compose_list(Document *document, const GPtrArray *names);

void compose_chart(Document *document, Chart chart, double height);
void compose_waveform(Document *document, const Excerpt *excerpt);

void compose_count(Document *document, Block *table, int count);
