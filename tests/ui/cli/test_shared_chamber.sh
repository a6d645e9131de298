#!/usr/bin/env bash
# Nests in one chamber: it ramps and soaks once for all of them.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

nests() { lcdqa-sim --part "$PART" --log log --nests 2 "$@"; }
passes_of_chamber() { awk '$2 == "chamber" { print $3 + 0 }' log.1 | uniq | xargs; }

# Two modules get their own Vop at three temperatures from one pass.
lot PCOG12864R2-O:spi temperature
run 0 nests --set 1:vop_cold=9.3V --set 2:vop_cold=9.7V -- lcdqa test "$LOT" S1 S2 --json
same "$(passes_of_chamber)" "-20 25 70 25"
json '[.measurements[] | select(.name | startswith("vop")).verdict] == ["pass", "pass", "pass"]'
json '(first(.measurements[] | select(.name | startswith("vop"))).value - (8.9 + 0.4 * .nest) | fabs) < 0.1'
finds_nothing complaint log.1 log.2

# The third module is loaded only when the chamber is back, and does not wait for a fourth.
cat >hot.lua <<'END'
require("electrical").power_up()
step("Hot", function()
    power.off()
    chamber.soak("70 °C", "1 h")
    power.on(part.vdd.nominal)
end)
END
lot PCOG12864R2-O:spi "$PWD/hot.lua"
run 0 nests -- lcdqa test "$LOT" H1 H2 H3 --json
same "$(passes_of_chamber)" "70 25 70 25"
finds_nothing complaint log.1 log.2
