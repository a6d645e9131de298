/* What a lot's decision and its counts do not show, and whoever signs must know. The sentences are
 * in the thread's language, and the arrays own them. */
#pragma once

#include "station/analysis/report/report.h"

/* What the decision rests on: the limits that were changed, what was not tested, and the policy. */
GPtrArray *report_basis(const Report *report);

/* All that stands under "Read before signing", which includes the basis. */
GPtrArray *report_notices(const Report *report);
