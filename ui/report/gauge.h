/* The report of a gauge study. */
#pragma once

#include "station/analysis/gauge/results.h"
#include "ui/report/document.h"

/* `turns_left` is 0 once the study is complete. `results` and `letterhead` must outlive the
 * document, which is in the thread's language. */
Document *gauge_compose(const GaugeResults *results, unsigned turns_left,
                        const Letterhead *letterhead);
