#!/usr/bin/env bash
# lcdqa check finds each kind of mistake at its file and line, and accepts correct Lua.
# Optimised: it checks so many files that the sanitizers would take minutes.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
mkdir lib

# procedure BODY [OPTIONS]: BODY is line 3 of p.lua, and OPTIONS are on line 1.
procedure() {
    printf 'step("S", { measures = { "idd" }, %s }, function()\n%s\n%s\nend)\n' \
        "${2-}" 'measure("idd", meter.supply_current())' "$1" >p.lua
}

refused() {
    run 2 lcdqa check p.lua
    says err "$1: "
    says err "$2"
}

while IFS='|' read -r mistake cause; do
    procedure "$mistake"
    refused p.lua:3 "$cause"
    printf -- '--[==[ ]]\n]==] local _ = "\\\n"\nreturn function() %s end\n' "$mistake" >lib/h.lua
    procedure "if not operator.confirm('?') then require('h')() end"
    refused lib/h.lua:4 "$cause"
done <<'END'
measure("iddd", 1)|did you mean "idd"
part.has("led_fv")|"led_fv"
wait("5 sek")|sek
wait(5)|expected a quantity in s
power.on("5 A")|expected a quantity in V
quantity "4 mAA"|mAA
display.shwo("checker")|did you mean "show"
mesure("idd", 1)|did you mean "measure"
display.show("chequer")|no pattern "chequer"
glass.inspect { "rows", "colums", }|did you mean "columns"
power.on(part.vdd.nomnal)|did you mean "nominal"
print(part.vdd.min.valeu)|valeu
print(math.flor(1))|flor
local total = 0; totl = total + 1|"totl" is set and never read
do local inner = 1 end print(inner)|unknown name "inner"
print { absent, key = 1 }|unknown name "absent"
require("absent")|no helper file lib/absent.lua
io.open("x")|unknown name "io"
local = 1|near '='
END

while IFS='|' read -r options cause; do
    procedure "" "$options"
    refused p.lua:1 "$cause"
done <<'END'
retrys = 1|did you mean "retries"
retries = -1|whole number
timeout = 5|in s
may_measure = { "rma" }|"rma"
END

echo 'step("S", { measures = { "idd" } }, function() end)' >p.lua
refused p.lua:1 'never measures it'
echo 'step("S", { measures = part.timing }, function() end)' >p.lua
refused p.lua:1 'never measures it'
echo 'step("S", function() end, { stop_on_fail = true })' >p.lua
refused p.lua:1 'comes last'
echo 'power.on("5 V")' >p.lua
refused p.lua:1 'inside a step'
: >p.lua
refused p.lua:1 'no step declares'
procedure 'power.on("12 V")'
refused p.lua:3 'rated for'

echo 'function shared() return 1 end' >lib/globals.lua
cat >p.lua <<'END'
--[[
part("in a comment") mesure()
]]
local LIMIT <const>, other <const> = 0x1p-2, 1e-3 + .5 // (1 << 2)
local text = [==[ display.shwo("]]") ]==] .. 'it\'s' .. "\z
    \u{B5}"
local Counter = { count = 0; ["end"] = 1, power = { off = true }, nested = { f = function(a) local b = a return b end } }
function Counter:add(n, ...) self.count = self.count + n + select("#", ...) return self end
function Counter.new() return Counter end
local function fib(n) if n < 2 then return n elseif n > 9 then local big = n return big else return fib(n - 1) end end
function twice(f, x) return f(f(x)) end
for _, name in ipairs { "idd" } do
    step("S", { measures = { name }, timeout = "1 min" }, function()
        for i = 1, 3 do
            if i == 2 then goto continue end
            Counter.new():add(i)
            ::continue::
        end
        repeat local done = true until done
        if not operator.confirm "Ready?" then
            later, Counter.count = 1, 2
            require "globals"
            note(("%d %s"):format(later + shared(), text:upper()))
            local display = { anything = LIMIT < other }
            print(display.anything, twice(fib, 3), _ENV, _VERSION, utf8.char(65), math.pi)
        end
        display.show("check" .. "er")
        display.show(({ "rows", "columns" })[2])
        wait(2 * quantity "1 ms")
        _, _ = pcall(error, "caught")
        local current = meter.supply_current()
        if current > "40 mA" then give_up("too much") end
        measure(name, current)
    end)
end
END
run 0 lcdqa check p.lua
same "$(cat out)" "p.lua: a valid procedure file"
sed -i '1s/^/\xef\xbb\xbf/; s/$/\r/; s/Ready?"/&.. raedy/' p.lua
refused p.lua:20 raedy

echo 'step("S", { measures = { "ram" } }, function() measure("ram", 0) end)' >p.lua
run 0 lcdqa check p.lua --json
json '.ok and .kind == "procedure" and .unsuited == ["PCOG12864R2-O:spi"]'

# Extra arguments are ignored, which earns a warning, even in a branch that is not rehearsed.
procedure 'responds(power.on, "3 V", "50 mA") if not operator.confirm("?") then wait(quantity("1 s"), { 1, 2 }) end'
run 0 lcdqa check p.lua --json
json '.ok and .warnings == (["power.on", "wait"] | map("p.lua:3: \(.)() takes 1 argument, and ignores the rest"))'
says err 'warning: p.lua:3: wait()'

procedure 'for _ = 1, 2 do measure("ambient", "25 °C") end' 'may_measure = { "ambient" }'
refused p.lua:3 '"ambient" is measured twice'
never_says err 'with part'

procedure 'if part.bus == "spi" then wait(part.vdd.max) end'
refused p.lua:3 '(with part PCOG12864R2-O:spi)'

procedure 'print("rehearsed", string.format("%s", 1), chamber.soak("25 °C", "1 s"))'
run 0 lcdqa check p.lua
same "$(cat err)" ""

run 0 lcdqa check --json "$SOURCE_DIR"/procedures/*.lua
json '.ok and .kind == "procedure" and .warnings == []'
run 0 lcdqa check --json "$SOURCE_DIR"/procedures/parts/*.lua
json '.ok and .kind == "part"'
sed 's/typ = "5.0 mA"/typ = "5.0 mV"/' "$SOURCE_DIR/procedures/parts/WG12864A-TMC-V.lua" >WG12864A-TMC-V.lua
run 2 lcdqa check WG12864A-TMC-V.lua
says err "WG12864A-TMC-V.lua:$(grep -n '5.0 mV' WG12864A-TMC-V.lua | cut -d: -f1): "

# A measurement that seems unknown may be in a part file that has a mistake.
mkdir -p site/parts
{ cat "$SOURCE_DIR/procedures/parts/WG12864A-TMC-V.lua" &&
    echo 'limit("bezel", { max = "70 mm", origin = "house" })'; } >site/parts/WG12864A-TMC-V.lua
echo 'step("S", { measures = { "bezel" } }, function() measure("bezel", "69 mm") end)' >bezel.lua
run 2 lcdqa check --procedures site bezel.lua
says err "WG12864A-TMC-V.lua:$(wc -l <site/parts/WG12864A-TMC-V.lua): "

# shellcheck disable=SC2016
run 0 lcdqa-sim --part PG12864A-O:white -- sh -c 'cp "$LCDQA_BENCH" bench.ini'
run 0 lcdqa check bench.ini
says out 'a valid bench file'
echo 'drivr=x' >>bench.ini
run 2 lcdqa check bench.ini
says err drivr

run 2 lcdqa check lib/globals.lua
says err 'a helper file'
run 2 lcdqa check absent.lua absent.ini p.lua
says err 'absent.lua: '
says err 'absent.ini: '
says out 'p.lua: a valid'
