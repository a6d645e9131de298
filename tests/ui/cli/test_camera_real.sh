#!/usr/bin/env bash
# Dust, faulty backlights and slow glass, by camera.
# Optimised: it draws and judges some hundreds of pictures.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../../support/camera.sh"

glass_procedure glass.lua 'measure("patterns", glass.inspect({ "checker" }))
    glass.measure_optics()
    measure("cosmetic", operator.inspect())'

# A good module, dusty, under the awkward camera.
lot PG12864LRU-JNN-H glass.lua
seen 0 "" --real --set dust=0.6,0.5,20,12 --set lint=0.5,0.5,40,20
says log wipe
json '.defects == []'
near backlight_brightness 100 15
measured backlight_colour_shift '.verdict == "pass"'
measured backlight_step '.verdict == "pass"'
measured dot_contrast '.verdict == "pass" and .min == 2'

# Each of these would pass by its dots. The datasheet allows 250 ms.
lot PG12864A-O:white glass.lua
seen 1 colour --set led_output=0.6 --set led_red=1.8 --set dead_led=3 --set rise_time=300ms
failed "backlight_brightness backlight_colour_shift backlight_step rise_time"
never_says log wipe

# The datasheet asks for a contrast of 2.
glass_procedure optics.lua 'glass.measure_optics()'
lot PG12864LRU-JNN-H optics.lua
seen 1 ratio=1.5
failed dot_contrast

# With no backlight, all the light passes the dots twice, and they seem to come on sooner.
lot PG12864A-O:none optics.lua
lcdqa-sim --part "$PART" --with camera --real=3 --set rise_time=270ms -- lcdqa test "$LOT" S1 --json >out || true
json '.verdict != "pass"'
measured rise_time '.verdict == "fail" or .verdict == "unresolved"'

# The station keeps a reference backlight of its own, which then counts before the bench file's. One
# that is unlike the present reference is kept only on request, and one that fails is never kept.
lot PG12864A-O:white optics.lua
reference() { run "$1" lcdqa-sim --part "$PART" --with camera --set "$2" -- lcdqa bench backlight "$PART" "${@:3}"; }
reference 3 led_output=0.6 GOOD
says out "of the brightness of the present reference"
reference 0 led_output=0.6 GOOD --replace
says out "now the reference"
reference 1 dead_led=3 BAD --replace
seen 0 "" --set led_output=0.6
near backlight_brightness 100 3
sqlite3 "$LCDQA_DB" "SELECT notes FROM steps" >notes
says notes "the reference backlight is that of module GOOD"
run 2 lcdqa-sim --part "$PART" -- lcdqa bench backlight "$PART" GOOD
says err "there is no section [camera]"

# shellcheck disable=SC2016
run 2 lcdqa-sim --part "$PART" -- sh -c '
    printf "[camera]\nsource=videotestsrc\nreference_backlights=PG12864A-O 40 0.3\n" >>"$LCDQA_BENCH"
    lcdqa test "$0" S2' "$LOT"
says err "is not a part with its backlight_level"
