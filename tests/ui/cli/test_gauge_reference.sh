#!/usr/bin/env bash
# Gauge studies against published results: the AIAG manual's R&R example, and JASP's agreement data.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

need_reference
about() { json "(.$1 - $2 | fabs) < $3"; }

run 0 lcdqa gauge "$REFERENCE_DIR/spc/gauge_aiag.csv" --json
about repeatability 0.199933 1e-6
about reproducibility 0.226838 1e-6
about grr 0.302372 1e-6
about part_variation 1.042327 1e-6
about grr_percent 27.86 0.005
json '.ndc == 4 and .pooled and .fitness == "marginal"'

run 0 lcdqa gauge "$REFERENCE_DIR/spc/agreement_jasp.csv" --json
same "$(jq -r '"\(.appraiser) \(.kappa * 1e6 | round)"' out | sort | xargs)" "BL 492308 EG 612903 MH 264151"
