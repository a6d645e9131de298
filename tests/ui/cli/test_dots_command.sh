#!/usr/bin/env bash
# lcdqa dots, on pictures that ImageMagick makes.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
# shellcheck source=tests/support/pictures.sh
source "$SOURCE_DIR/tests/support/pictures.sh"

judge() { run "$1" lcdqa dots --part "${PART:-PG12864LRS-ANN-H}" --off "$2" --on "$3" --json "${@:4}"; }
found() { json "[.defects[] | [.kind, .x, .y]] | sort == ($1 | sort)"; }

# Yellow-green glass, askew behind a barrel lens, as JPEG.
GROUND='#a8c840' DOT='#283820'
camera() { shoot "$1" "$2" 800x600 '60,110 745,140 730,500 45,490' -distort Barrel '0 0 0.015' -blur 0x0.7 \
    -seed "$3" -attenuate 0.15 +noise Gaussian -quality 88; }
glass blank.miff $GROUND $GROUND
glass lit.miff $GROUND $DOT
convert blank.miff -fill $DOT -draw "$(dots 100 7)" -draw 'circle 600,500 609,500' stained.miff
convert lit.miff -fill $GROUND +antialias -draw "$(dots 17 40)" -draw "$(dots 0 0 1 64)" -draw "$(dots 0 20 128 1)" \
    -draw 'rectangle 845,715 856,721' faulty.miff
camera blank.miff off.jpg 1
camera lit.miff on.jpg 2
camera stained.miff stained.jpg 3
camera faulty.miff faulty.jpg 4

judge 0 off.jpg on.jpg
json '.verdict == "pass" and .defects == [] and (.picture.pitch | . > 4.5 and . < 5.5)'
judge 1 stained.jpg faulty.jpg --annotate marked.png
found '[["missing_column", 0, null], ["missing_row", null, 20], ["missing_dot", 17, 40], ["stuck_dot", 100, 7],
        ["missing_dot", 60, 50], ["clear_spot", null, null]]'
json '.class == "major" and .doubt == null'
json '.defects[] | select(.x == 60) | (.length_mm + .width_mm) / 2 - 0.38 | fabs < 0.04'
json '.defects[] | select(.kind == "clear_spot") | .length_mm - 0.76 | fabs < 0.1'
same "$(identify -format %m marked.png)" PNG

# What industrial cameras save.
convert off.jpg -compress lzw off.tif
convert on.jpg on.bmp
judge 0 off.tif on.bmp

# Each dot's shadow falls a dot and a half below it, and fills the dead dot too.
convert lit.miff -fill $GROUND +antialias -draw "$(dots 17 40)" \
    \( +clone -alpha off -roll +5+19 -resize 25% -blur 0x1 -resize '1793x961!' -colorspace gray -auto-level +level 55%,100% \) \
    -compose multiply -composite shadowed.miff
camera shadowed.miff shadowed.jpg 5
judge 1 off.jpg shadowed.jpg
found '[["missing_dot", 17, 40]]'
json '.defects[0].width_mm == 0.48 and .picture.shadow > 0.3'

# Pictures that cannot be judged.
unfit() {
    convert off.jpg "${@:2}" a.jpg
    convert on.jpg "${@:2}" b.jpg
    judge 3 a.jpg b.jpg
    json '.verdict == "error" and .defects == []'
    says err "$1"
}
unfit focus -blur 0x2.5
unfit saturated -evaluate multiply 4
unfit 'too coarse' -resize 50%
unfit 'whole module' -crop 690x600+0+0
unfit 'too dark' -evaluate multiply 0.05
unfit 'on its side' -rotate 90
judge 3 on.jpg off.jpg
says err exchange

# A module that shows nothing is at fault; a bench with no module is not.
judge 1 off.jpg off.jpg
found '[["no_display", null, null]]'
convert -size 640x480 xc:gray empty.png
judge 3 empty.png empty.png

# Negative glass with no bezel, in 16 bits: nothing tells which outer row is missing.
PART=WG12864A-TMC-V SURROUND='#1020a0'
glass lit.miff $SURROUND '#d0e0f0' -fill $SURROUND -draw "$(dots 0 63 128 1)"
convert -size 640x480 "xc:$SURROUND" png48:off.png
shoot lit.miff png48:on.png 640x480 '5,70 635,60 632,400 8,410'
judge 1 off.png on.png
json '[.defects[].kind] == ["missing_row"] and .doubt != null and .picture.negative'

# Files that are no pictures.
head -c 9000 on.jpg >short.jpg
head -c 9000 on.png >short.png
head -c 9000 on.bmp >short.bmp
head -c 9000 off.tif >short.tif
echo text >text.png
for file in short.bmp short.tif short.jpg short.png text.png absent.png .; do
    judge 2 off.jpg $file
    says err "$file: "
done
judge 2 off.png on.png --annotate on.png
says err replace
