/* The report of a gauge study. */
#pragma once

#include "station/analysis/gauge/results.h"
#include "ui/report/document.h"

/* `turns_left` is 0 once the study is complete. `results` must outlive the document. */
Document *gauge_compose(const GaugeResults *results, unsigned turns_left);
