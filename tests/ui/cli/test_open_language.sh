#!/usr/bin/env bash
# Raw transfers, pictures, questions and curves, from the procedure's file to the records.
# shellcheck disable=SC2016
source "$(dirname "$0")/../../support/lib.sh"

KS=PG12864A-O:white ST=PCOG12864R2-O:8080
export LCDQA_PROCEDURES=$SCRATCH/site
mkdir -p site/pictures
lots=0

# trial STATUS PART MEASUREMENT [SIM_OPTION...] <BODY: tests a module by a procedure of that one step.
trial() {
    {
        echo 'require("electrical").power_up()'
        echo "step('Mine', { measures = { '$3' } }, function() display.start() $(cat) end)"
    } >site/mine.lua
    LOT=L$((++lots))
    run 0 lcdqa lot open $LOT --part "$2" --size 50 --procedure mine
    run "$1" lcdqa-sim --part "$2" --log sim.log "${@:4}" -- lcdqa test $LOT "SN$lots" --json
}

# refused TEXT BODY: lcdqa check refuses a step with that body, and names its line.
refused() {
    echo "step('S', { measures = { 'idd' } }, function() $2 measure('idd', '1 mA') end)" >bad.lua
    run 2 lcdqa check bad.lua
    says err "$1"
}

# Raw transfers. A KS0108 takes B8 for page 0 and 40 for column 0, and its first read is stale.
byte='display.command({ 0xb8, 0x40 }, 2) display.write({ 0xa5, 0x5a }, 2) display.command(0x40, 2)
    local read = display.read(3, 2)
    display.command(0x3e, 1)
    local only_first_is_off = display.status(1) & 0x20 ~= 0 and display.status(2) & 0x20 == 0
    measure("ram", (only_first_is_off and read[2] == 0xa5 and read[3] == 0x5a) and 0 or 1)'
trial 0 $KS ram <<<"$byte"
trial 1 $KS ram --set data_stuck=0 <<<"$byte"
refused "a byte is a whole number from 0 to 255, not 256" 'display.command(256)'

# Whatever could overdrive an ST7565R is refused, also where no rehearsal comes.
for commands in '0x27:regulator ratio' '{ 0xf8, 0x03 }:booster' '0x81:needs its volume' '0xff:might harm'; do
    trial 3 $ST idd <<<"if not instrument.fitted('x') then display.command(${commands%:*}) end
        measure('idd', meter.supply_current())"
    says out "${commands#*:}"
    never_says sim.log complaint
done

# Pictures. One smaller than the display is centred, so the corner of this one is at 62,31.
printf 'P1\r\n# made by hand\r\n4 2\r\n1001\r\n0 1 1 0\r\n' >site/pictures/mark.pbm
printf 'P4 4 2\n\x90\x60' >site/pictures/packed.pbm
convert -size 4x2 xc:none -fill navy -draw 'point 0,0 point 3,0 point 1,1 point 2,1' site/pictures/mark.png
logo='local mark = picture.load("mark.pbm")
    assert(mark == picture.load("packed.pbm") and mark == picture.load("mark.png"))
    assert(tostring(mark) == "#..#\n.##.")
    assert(tostring(picture.new(5, 3):line(0, 0, 4, 2):invert()) == ".####\n#..##\n###..")
    assert(tostring(picture.new(4, 3):rectangle(0, 0, 9, 3):fill(2, 0, 1, 1, false)) == "##.#\n#...\n####")
    assert(picture.new():text(0, 0, "A") ~= picture.new():text(0, 0, "B"))
    display.drive() backlight.on()
    measure("patterns", glass.inspect({ "mark.pbm" }))'
trial 0 $KS patterns --set dead_dot=63,31 <<<"$logo"
trial 1 $KS patterns --set dead_dot=62,31 <<<"$logo"
says out 62,31
refused "no picture file pictures/lgo.png" 'if part.bus == "none" then display.show("lgo.png") end'
head -c 60 site/pictures/mark.png >site/pictures/cut.png
refused cut.png 'operator.instruct("Look", { picture = "cut.png" })'
refused "with a colon" 'picture.new().set(1, 1)'

# Questions, from the simulated operator and at the terminal.
questions='local current = operator.number("Current?", "mA", { least = "0.1 mA", picture = "mark.png" })
    assert(operator.choose("Viewed from?", { "6", "12" }) == "12")
    operator.text("Date code?")
    measure("idd", current)'
trial 0 $KS idd --answer 'current=+03,90' --answer viewed=12 --answer 'date=<2431>' <<<"$questions"
json '.measurements[] | select(.name == "idd") | .value == 0.0039'
says out "Date code? Answer: <2431>"
printf '%s\n' MODULE7 '3 V' 0.01 $'4.4\r' 7 2 '' X1 >typed
run 1 lcdqa-sim --part $KS -- lcdqa test $LOT MODULE7 --by-eye <typed
for said in site/pictures/mark.png "module's serial number" "not a number in mA" "10 µA cannot be right" \
    "from 1 to 2" "Type the answer first"; do
    says err "$said"
done
says out "4.4 mA"
run 3 lcdqa-sim --part $KS -- lcdqa test $LOT UNANSWERED
says out "--answer"
refused 'unknown unit "furlong"' 'operator.number("How far?", "furlong")'
refused 'did you mean "picture"' 'operator.text("Code?", { pictrue = "mark.png" })'
refused "in the unit of the question" 'operator.number("Wide?", "mm", { most = "5 g" })'
printf '\xef\xbb\xbffurlong k # a site may have any unit\r\n' >site/units.txt
echo "step('S', { measures = { 'idd' } }, function()
    assert(operator.number('How far?', 'kfurlong') < quantity('2 kfurlong')) measure('idd', '1 mA') end)" >far.lua
run 0 lcdqa check far.lua
echo 'mV' >>site/units.txt
run 2 lcdqa parts $KS
says err "units.txt:2: the station knows \"mV\" already"
rm site/units.txt

# Curves. The limit is 4.3 mA, and the part works from 4.5 V. Only points from there on are judged.
sweep() {
    echo "local c = curve('VDD')
    for vdd, idd in ('$1'):gmatch('(%S+)=(%S+)') do power.on(vdd) c:add(vdd, idd) end
    measure('idd', c)"
}
trial 0 $KS idd < <(sweep '4V=9mA 4.5V=3.7mA 5V=4.2mA 5.5V=4mA')
json '.measurements[] | select(.name == "idd") | .value == 0.0042 and (.detail | test("at VDD = 5 V"))'
run 0 lcdqa attachment $LOT "SN$lots" idd.curve.csv -o curve.csv
same "$(cut -d, -f2,4,6,7 curve.csv | xargs)" \
    "x,y,verdict,vdd 4,0.009,recorded,4 4.5,0.0037,pass,4.5 5,0.0042,pass,5 5.5,0.004,pass,5.5"
trial 1 $KS idd < <(sweep '5V=4mA 5.5V=4.4mA 4.5V=4mA')
json '.measurements[] | select(.name == "idd") | .condition | startswith("VDD = 5.5 V (the limit")'
trial 3 $KS idd < <(sweep '4V=4mA')
refused "units of the first" 'local c = curve("VDD") c:add("5 V", 1) c:add("1 A", 1)'
refused "keeps the name" 'attach("capture.sr", "")'

# A module that is silent fails only inside its operating range.
margin() { echo "power.on('$1') $2 power.on('5 V') measure('idd', '4 mA')"; }
silent=(--set dead_chip=1)
echo 'step("S", { measures = { "idd" } }, function()' >head.lua
for case in "0:4 V:responds(display.start)" "1:4.5 V:responds(display.start)" "3:4 V:display.start()"; do
    IFS=: read -r status vdd call <<<"$case"
    { cat head.lua && margin "$vdd" "$call" && echo 'end)'; } >site/margin.lua
    run 0 lcdqa lot open "M$status" --part $KS --size 50 --procedure margin
    run "$status" lcdqa-sim --part $KS "${silent[@]}" -- lcdqa test "M$status" "MARGIN$status"
done
says out "through responds()"
