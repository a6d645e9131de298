/* What a single sampling plan lets through. */
#pragma once

/* The percent defective at which a plan that inspects `n` modules and rejects at `re` accepts lots
 * with this `probability`. It goes by the binomial distribution, so it describes a run of lots from
 * one process, whatever their size. NAN if the plan can reject no lot. */
double plan_quality_at(int n, int re, double probability);
