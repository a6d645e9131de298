#!/usr/bin/env bash
# Every kind of file that people edit gives the same result however it was saved, or says why not.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
mkdir -p site/parts site/lib

printf '%s\n' 'Lieferung für Müller' '' 'Pos;SERIAL NO.;Text' '1;0012;25 °C' ';;' '2;Bé7;' >serials.csv
printf '%s\n' 'Prüfung' '' $'KIND\tLength (µm)\tWidth\tX\tY' $'Bubble\t1100\t1,1\t40\t10,5' >defects.csv
# Windows-1252 has neither ≥ nor Ω.
sed 's/"4.3 mA"/"4250,0 µA"/; s/≥/>=/; s/Ω/ohm/' "$SOURCE_DIR/procedures/parts/PG12864A-O.lua" >part.lua
sed 's/192\.0\.2\./127.0.0./; $a [Scanner]\nGROUP_SEPARATOR = §' "$SOURCE_DIR/examples/bench-fast.ini" >bench.ini
cat >procedure.lua <<'END'
assert(quantity("4,3 ma") == quantity("4300 µA") and quantity("25 °C") == quantity("25 degC"))
require("electrical").power_up()
END

# Each of these reads the file that comes on its input.
serials() {
    cat >saved.csv
    run 0 lcdqa lot open "L$((++lots))" --part $PART --procedure electrical --serials saved.csv --json
    json '.serials == ["0012", "Bé7"]'
}
defects() {
    cat >saved.csv
    run 0 lcdqa cosmetic saved.csv --part $PART --json
    json '.defects[0] | [.kind, .length_mm, .width_mm, .y_mm] == ["bubble", 1.1, 1.1, 10.5]'
}
part() {
    cat >site/parts/PG12864A-O.lua
    run 0 lcdqa parts $PART --procedures site --json
    json '.limits[] | select(.name == "idd") | .max == 0.00425'
}
bench() {
    cat >saved.ini
    run 0 lcdqa lot open --bench saved.ini --label "[)>06§1TL$((++lots))§Q05" --part $PART \
        --procedure electrical --json
    json '.size == 5'
}
procedure() {
    cat >saved.lua
    run 0 lcdqa lot open "L$((++lots))" --part $PART --size 1 --procedure "$PWD/saved.lua"
}

# saved FILE ENCODING [MARK]: as Windows would write it.
saved() { { printf %s "${3:-}" && sed 's/$/\r/' "$1"; } | iconv -f UTF-8 -t "$2"; }

lots=0 MARK=$'\xef\xbb\xbf'
for file in serials.csv defects.csv part.lua bench.ini procedure.lua; do
    "${file%.*}" < <(saved $file UTF-8 "$MARK")
    "${file%.*}" < <(saved $file UTF-16LE "$MARK")
    "${file%.*}" < <(saved $file UTF-16BE)
    "${file%.*}" < <(saved $file WINDOWS-1252)
done

# refused TEXT COMMAND...
refused() {
    run 2 lcdqa "${@:2}"
    says err "$1"
}

# lua TEXT MESSAGE
lua() {
    printf '%s\n' 'require("electrical").power_up()' "$1" >bad.lua
    refused "$2" check bad.lua --procedures site
}

# Other code pages cannot be recognised, which matters only for the text that is used.
for sample in GBK:温度试验 SHIFT_JIS:表示能力 WINDOWS-1251:Проверка; do
    word=$(iconv -f UTF-8 -t "${sample%:*}" <<<"${sample#*:}")
    printf '%s\n' "$word" "serial,$word" "0012,$word" >other.csv
    run 0 lcdqa lot open "L$((++lots))" --part $PART --procedure electrical --serials other.csv --json
    json '.serials == ["0012"]'
    echo "$word,x" >>other.csv
    refused 'other.csv:4: this line has characters whose encoding' lot open X --part $PART --serials other.csv
done
procedure <<<"require('electrical').power_up() -- $word"
lua "local text = '$word'" 'bad.lua:2: this line has characters whose encoding'
printf '%s\n' "# $word" '[bench]' "name=$word" >other.ini
refused 'other.ini:3: this line has characters whose encoding' check other.ini
printf '%s\n' "kind,length,width,x ($word)" bubble,1,1,5 >other.csv
refused 'other.csv:1: this line has characters whose encoding' cosmetic other.csv --part $PART

lua 'local text = “a”' 'bad.lua:2: the character "“" (U+201C)'
lua $'local\xc2\xa0x' '(U+00A0)'
lua 'local ratio = -2,5' 'bad.lua:2: 2,5 is two numbers'
procedure <<<'local a, b = 1,5 for i = 1,5 do a = { n = 1,5 } end require("electrical").power_up()'

# The limits of docs/reference/files.md that no other test reaches.
repeated() { printf "%${2}s" '' | sed "s/ /$1/g"; }
procedure <<<"local x = $(repeated '{' 150)$(repeated '}' 150) require('electrical').power_up()"
lua "local x = $(repeated '{' 5000)" 'bad.lua: brackets, blocks or helper files are nested too deeply'
for i in {1..300}; do echo "require('h$((i + 1))')" >site/lib/h"$i".lua; done
lua 'require("h1")' 'nested'
lua "--$(repeated x $((1 << 20)))" 'bad.lua: the file is larger than the limit of 1'
repeated '#' $((65 << 10)) >big.ini
refused 'big.ini: the file is larger than the limit of 64' check big.ini
{ echo kind,length,width && repeated 'bubble,1,1\n' 5001; } >many.csv
refused 'more than 5000 defects' cosmetic many.csv --part $PART
echo 'for i = 1, 500 do figure("f" .. i, { typ = 1, origin = "house" }) end' >>site/parts/PG12864A-O.lua
refused 'too many statements' parts $PART --procedures site
