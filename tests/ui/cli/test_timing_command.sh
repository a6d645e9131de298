#!/usr/bin/env bash
# `lcdqa timing` on captures of real displays, against figures worked out from their samples.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

echo "not a capture" >text.sr
run 2 lcdqa timing text.sr
says err "--part"
run 2 lcdqa timing text.sr --part PG12864A-O:none
says err "text.sr: not a sigrok .sr file"
run 2 lcdqa timing absent.sr --part PG12864A-O:none
says err "absent.sr: No such file"

need_reference
captures=$REFERENCE_DIR/captures

# parameter NAME FILTER
parameter() { json "any(.parameters[]; .name == \"$1\" and ($2))"; }

run 1 lcdqa timing "$captures/ks0108-startup.sr" --part PG12864A-O:none --json
json '.verdict == "fail" and .writes == 4917 and .reads == 400'
json '.reset_edges == 73 and .noise_cycles == 1 and ([.parameters[].violations] | add) == 1'
json '[.parameters[] | select(.verdict != "pass") | .name] == ["e_high", "read_hold", "edge_time"]'
parameter e_high '.worst == 432e-9 and .verdict == "fail" and .first_violation == 0.01271756'
parameter e_low '.worst == 10120e-9'
parameter e_cycle '.worst == 10928e-9'
parameter address_setup '.worst == 872e-9'
parameter data_setup '.worst == 1248e-9'
parameter read_delay '.worst == 88e-9'
parameter edge_time '.worst == null and .verdict == "not_measured"'

run 1 lcdqa timing "$captures/ks0108-startup.sr" --part PG12864A-O:none
says out "FAIL: 1 violation at 0.012717560 s"

run 1 lcdqa timing "$captures/hd44780-reset-init-hello.sr" --part PG12864A-O:none --json
json '.writes == 68 and .channels.D0 == null and .channels.D4 == "d4"'
parameter e_high '.worst == 970160e-9'
parameter address_setup '.worst == 1700e-9'
parameter address_hold '.worst < 0 and .violations == 1'

run 0 lcdqa timing "$captures/ssd1306-spi.sr" --part PCOG12864R2-O:spi --json
json '.writes == 86856'
parameter scl_high '.worst == 700e-9'
parameter scl_low '.worst == 700e-9'
parameter scl_period '.worst == 1500e-9'

run 3 lcdqa timing "$captures/st7735.sr" --part PCOG12864R2-O:spi --json
json '.verdict == "unresolved" and .writes == 32868'
parameter scl_high '(.worst * 24e6 | round) == 1 and .verdict == "unresolved"'

run 2 lcdqa timing "$captures/st7735.sr" --part PG12864A-O:none
says err "--map E=CHANNEL"
run 1 lcdqa timing "$captures/st7735.sr" --part PG12864A-O:none --map E=SCLK --map RS= --json
json '.channels.E == "SCLK" and .channels.RS == null'

# Damage far into the samples gives no verdict at all.
cat "$captures/ks0108-startup.sr" >damaged.sr
printf 'damage' | dd of=damaged.sr bs=1 seek=100000 conv=notrunc status=none
run 2 lcdqa timing damaged.sr --part PG12864A-O:none --json
says err "damaged.sr: the archive is damaged"
same "$(cat out)" ""
