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

# Different parts share one sweep from cold to hot, and each is powered only within its own range.
# WG12864A-TMC-V may be stored at -10 to 60 °C, and PG12864A-O:white,wide at -30 to 80 °C.
soaks() { printf 'require("electrical").power_up()\n'; printf 'step("At %s", function()
    power.off() chamber.soak("%s °C", "1 h") power.on(part.vdd.nominal) end)\n' "$1" "$1" "$2" "$2"; }
soaks 0 50 >narrow.lua
soaks -5 55 >wide.lua
soaks -5 70 >too_wide.lua
lot WG12864A-TMC-V "$PWD/narrow.lua"
narrow=$LOT
two_parts() { nests --part 2:WG12864A-TMC-V -- lcdqa test "$LOT" --nest "2=$narrow" --next 1 --json; }
lot PG12864A-O:white,wide "$PWD/wide.lua"
run 0 two_parts
same "$(passes_of_chamber)" "-5 0 50 55 25"
finds_nothing complaint log.1 log.2

# The wider part's run ends where it would harm the other, and waits unpowered for that to finish.
lot PG12864A-O:white,wide "$PWD/too_wide.lua"
run 3 two_parts
same "$(passes_of_chamber)" "-5 0 50 25"
json 'if .nest == 1 then .verdict == "error" and (.reason | contains("allow -10 °C to 60 °C"))
      else .verdict == "pass" end'
finds_nothing complaint log.1 log.2
