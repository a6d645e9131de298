/* The records' own words as a reader sees them, in the thread's language. */
#pragma once

#include "station/analysis/report/findings.h"
#include "ui/report/document.h"

/* A class of defect, a verdict, a disposition, a kind of action or remark, or the like. One that is
 * not known here is spelt as words. */
const char *word_for(Document *document, const char *stored);

/* A message of the station's, which is stored in English. NULL gives NULL. */
const char *word_translated(Document *document, const char *message);

/* A note, a condition or an origin, which a user or a datasheet may have given. It stays as it was
 * typed unless the catalogue has all of it. NULL gives NULL. */
const char *word_if_known(Document *document, const char *text);

/* The plain title of a measurement, a kind of defect or a step. */
const char *word_title(Document *document, const char *name);

/* A lot's state ("accept", "reject", "pending", "held" or "cancelled") as one large word. */
Cell word_of_state(const char *state);
const char *report_state(const Report *report);

/* What was found, as a sentence with its limit, and the clause or "house" that the limit is from.
 */
const char *finding_sentence(Document *document, const RunFinding *finding);
const char *finding_clause(Document *document, const RunFinding *finding);
