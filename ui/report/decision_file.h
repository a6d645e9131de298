/* A lot's decision for an ERP. docs/reference/decision.schema.json is its schema. */
#pragma once

#include "station/analysis/report/report.h"

/* `decided_at` is when the plan decided, or NULL. `page` is the path of the lot's report within the
 * site. The same records give the same bytes. */
GBytes *decision_file(const Report *report, const char *decided_at, const char *page);
