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

run 2 lcdqa timing text.sr --part PG12864A-O:none --transfers ./text.sr
says err "would replace the capture"
run 2 lcdqa timing text.sr --part PG12864A-O:none --screen a.png --waveform a.png
says err "would replace another output"
run 2 lcdqa timing text.sr --part PG12864A-O:none --screen a.jpg
says err "must end in .png"
run 2 lcdqa timing text.sr --part PG12864A-O:none --waveform png
says err "must end in .png or .svg"

# Three slow, valid writes while CS1 is high, and then ten while it is low.
{
    echo 'Time [ns],E,RW,CS1,CS2'
    for ((i = 0; i < 13; i++)); do
        for edge in 0,0 1000,1 2000,0; do
            echo "$((i * 3000 + ${edge%,*})),${edge#*,},0,$((i < 3)),0"
        done
    done
} | gzip >mostly.csv.gz
run 0 lcdqa timing mostly.csv.gz --part PG12864A-O:none --rate 100MHz --json
json '.writes == 3 and (.caution | contains("10 of 13 cycles came with no chip selected"))'
run 0 lcdqa timing mostly.csv.gz --part PG12864A-O:none --rate 100MHz
says out 'chip select of the capture is active high'

need_reference
captures=$REFERENCE_DIR/captures

# parameter NAME FILTER
parameter() { json "any(.parameters[]; .name == \"$1\" and ($2))"; }

# first_bytes N: of the transfers in t.csv that were not noise.
first_bytes() { awk -F, -v n="$1" '$4 ~ /^0x/ && $8 != "noise" && n-- > 0 { printf "%s ", $4 }' t.csv; }

# dots GEOMETRY: how many dots are on in that part of screen.png.
dots() { convert screen.png -crop "$1" -format '%[fx:round(w * h * (1 - mean))]' info:; }

# oven FILE: the figures of the oven's start-up, in either of its formats.
oven() {
    run 1 lcdqa timing "$1" --part PG12864A-O:none --json --transfers t.csv --screen screen.png
    json '.verdict == "fail" and .writes == 4917 and .reads == 400'
    json '.reset_edges == 73 and .noise_cycles == 1 and ([.parameters[].violations] | add) == 1'
    json '[.parameters[] | select(.verdict != "pass").name] == ["e_high", "read_hold", "edge_time"]'
    parameter e_high '.worst == 432e-9 and .margin == -18e-9 and .uncertainty == 8e-9'
    parameter e_high '.worst_at == .first_violation'
    parameter e_low '.worst == 10120e-9'
    parameter e_cycle '.worst == 10928e-9'
    parameter address_setup '.worst == 872e-9'
    parameter data_setup '.worst == 1248e-9'
    parameter read_delay '.worst == 88e-9'
    parameter edge_time '.worst == null and .verdict == "not_measured"'
    json '.mistakes == [] and .unselected == 0'
    json '.traffic | .known_reads == 399 and .matched_reads == 399 and .dots_on == 3528'
    same "$(first_bytes 3)" "0x40 0xC0 0xB8 "
    same "$(grep -cE ',(command|write),.*,$' t.csv) $(grep -cE ',(status|read),.*,$' t.csv)" "4917 400"
    says t.csv ",write,both,"
    same "$(dots 128x64+0+0)" 3528
    # The frame runs along the top, and the maker's name stands in a dark band below the greeting.
    same "$(dots 128x1+0+0) $(dots 122x3+3+23)" "128 366"
}

oven "$captures/ks0108-startup.csv"
oven "$captures/ks0108-startup.sr"
# The violation is the first instruction, which E's fall takes 432 ns after it began.
parameter e_high '.first_violation == 0.01271756'
says t.csv "0.012717992,command,both,0x40,set column 0,,,"

run 1 lcdqa timing "$captures/ks0108-startup.sr" --part PG12864A-O:none --waveform worst.SVG
says out "FAIL: 1 violation at 0.012717560 s"
says worst.SVG "<svg"

# That instruction selects both chips, so a part with the other polarity does not see it.
run 0 lcdqa timing "$captures/ks0108-startup.sr" --part PG12864LRU-JNN-H
says out "Cycles with no chip selected"
says out "if the chip selects are active high, not low as on this part, these fail: e_high"

# With RST left out, the pulse of 16 ns in the power-up is judged.
run 1 lcdqa timing "$captures/ks0108-startup.sr" --part PG12864A-O:none --map RST= --json
parameter e_high '.worst == 16e-9'
parameter reset_pulse '.verdict == "not_measured" and .missing == ["RST"]'

run 1 lcdqa timing "$captures/hd44780-reset-init-hello.sr" --part PG12864A-O:none --json
json '.writes == 68 and .channels.D0 == null and .channels.D4 == "d4"'
parameter e_high '.worst == 970160e-9'
parameter address_setup '.worst == 1700e-9'
parameter address_hold '.worst < 0 and .violations == 1'
parameter data_setup '.missing == ["D0", "D1", "D2", "D3"]'
json '[.mistakes[] | [.name, .count]] == [["address_slip", 1]]'
run 2 lcdqa timing "$captures/hd44780-reset-init-hello.sr" --part PG12864A-O:none --screen no.png
says err "not captured: D0 D1 D2 D3 CS1 CS2"

run 0 lcdqa timing "$captures/ssd1306-spi.sr" --part PCOG12864R2-O:spi --json --transfers t.csv
json '.writes == 86856 and .traffic.commands == 2017'
same "$(first_bytes 4)" "0xAE 0x20 0x10 0xB0 "
parameter scl_high '.worst == 700e-9'
parameter scl_low '.worst == 700e-9'
parameter scl_period '.worst == 1500e-9'

run 3 lcdqa timing "$captures/st7735.sr" --part PCOG12864R2-O:spi --json --transfers t.csv
json '.verdict == "unresolved" and .writes == 32868 and .traffic.commands == 25'
same "$(first_bytes 4)" "0x01 0x11 0xB1 0x01 "
parameter scl_high '.settling_rate == 120e6' # two samples in 41.67 ns less 25 ns
parameter scl_high '(.worst * 24e6 | round) == 1 and .verdict == "unresolved"'

run 2 lcdqa timing "$captures/st7735.sr" --part PG12864A-O:none
says err "--map E=CHANNEL"
run 1 lcdqa timing "$captures/st7735.sr" --part PG12864A-O:none --map E=SCLK --map RS= --json
json '.channels.E == "SCLK" and .channels.RS == null'

# Damage far into the samples gives no verdict at all.
cat "$captures/ks0108-startup.sr" >damaged.sr
printf 'damage' | dd of=damaged.sr bs=1 seek=100000 conv=notrunc status=none
echo before >t.csv
run 2 lcdqa timing damaged.sr --part PG12864A-O:none --json --transfers t.csv --screen no.png
same "$(cat t.csv) $(find . -name no.png -o -name '.lcdqa-*')" "before "
says err "damaged.sr: the archive is damaged"
same "$(cat out)" ""

# A list that cannot be written in full leaves no partial file.
limited() (trap '' XFSZ && ulimit -f 16 && "$@")
run 3 limited lcdqa timing "$captures/st7735.sr" --part PCOG12864R2-O:spi --transfers t.csv
says err "t.csv cannot be written: File too large"
same "$(cat t.csv) $(find . -name '.lcdqa-*')" "before "
