# shellcheck shell=bash
# Pictures of a module made by ImageMagick alone, which shares nothing with the simulator's renderer.

# glass FILE GROUND DOT [DRAW...]: 128 × 64 dots of 12 pixels, 13 apart, with a rim of 65 pixels.
# Dot X, Y starts at 65 + 13 X, 65 + 13 Y. DRAW is further ImageMagick options.
glass() {
    convert -size 13x13 "xc:$2" -fill "$3" +antialias -draw 'rectangle 0,0 11,11' -write mpr:dot +delete \
        -size 1663x831 tile:mpr:dot -bordercolor "$2" -border 65 "${@:4}" -depth 8 "$1"
}

# dots X Y [COLUMNS ROWS]: the -draw argument that covers them.
dots() {
    local x=$((65 + 13 * $1)) y=$((65 + 13 * $2))
    echo "rectangle $x,$y $((x + 13 * ${3:-1} - 2)),$((y + 13 * ${4:-1} - 2))"
}

# shoot GLASS FILE SIZE "CORNERS" [OPTION...]: GLASS with its corners, clockwise from the top left,
# at these X,Y of a picture of SIZE. Around it is $SURROUND, or a dark bezel.
shoot() {
    local a b c d
    read -r a b c d <<<"$4"
    convert "$1" -virtual-pixel background -background "${SURROUND:-#181818}" -mattecolor "${SURROUND:-#181818}" \
        -filter triangle -define "distort:viewport=$3+0+0" \
        -distort Perspective "0,0 $a 1793,0 $b 1793,961 $c 0,961 $d" +repage +define distort:viewport \
        "${@:5}" "$2"
}
