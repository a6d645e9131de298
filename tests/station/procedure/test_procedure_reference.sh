#!/usr/bin/env bash
# The manual, the editor's definitions and luacheck's globals name what the station really offers.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
DOC=$SOURCE_DIR/docs/reference/procedures.md TYPES=$SOURCE_DIR/procedures/types/procedure.lua
ACTIONS=$SOURCE_DIR/procedures/types/actions.lua

# agrees FILE: standard input has the same lines.
agrees() { sort -u | diff <(sort -u "$1") - || die "$1 differ"; }

cat >list.lua <<'END'
local lua = " _G _VERSION assert error ipairs math next pairs pcall print rawequal rawget rawlen"
    .. " require select string table tonumber tostring type utf8 "
for name, value in pairs(_G) do
    if not lua:find(" " .. name .. " ", 1, true) then
        for key, field in pairs(type(value) == "table" and value or {}) do
            print(type(field), name .. "." .. key)
        end
        print(type(value), name)
    end
end
step("S", { measures = { "idd" } }, function() measure("idd", "1 mA") end)
END
run 0 lcdqa lot open L0 --part PG12864A-O:white --size 50 --procedure list.lua
run 1 lcdqa-sim --part PG12864A-O:white -- lcdqa test L0 SN1
awk '$1 == "function" { print $2 }' err >functions
awk '$1 != "function" && sub(/^part\./, "", $2) { print $2 }' err >fields
awk '$2 !~ /\./ { print $2 }' err >globals
says functions power.on

grep -hoP '^function \K[\w.]+' "$TYPES" "$ACTIONS" | agrees functions
grep -oP '^\| .\K[\w.]+(?=\()' "$DOC" | agrees functions
sed -n '/@class Part$/,/^part/p' "$TYPES" | grep -oP '@field \K\w+' | agrees fields
grep -oP '^\| .part\.\K\w+(?=. \|)' "$DOC" | agrees fields
sed 's/.*/print(&)/' globals >uses.lua
run 0 env -C "$SOURCE_DIR" luacheck --filename procedures/uses.lua - <uses.lua

describe_actions=$(dirname "$(command -v lcdqa)")/../tests/describe_actions
"$describe_actions" lua | diff - "$ACTIONS" || die "run ./dev api"
"$describe_actions" markdown | diff - <(sed -n '/^| Action |/,/^$/{/^|/p}' "$DOC") || die "run ./dev api"

grep -oP '^ +\{"\K\w+' "$SOURCE_DIR/station/inspection/pattern.c" >patterns
grep -oP '^---\| "\K\w+' "$TYPES" | agrees patterns
grep -P '^\| ."' "$DOC" | grep -oP '"\K\w+(?=")' | agrees patterns

sed -n '/@class StepOptions/,/^$/p' "$TYPES" | grep -oP '@field \K\w+' >options
sed -n '/^| Option /,/^$/p' "$DOC" | grep -oP '^\| `\K\w+' | agrees options
grep -oP 'g_str_equal\(key, "\K\w+' "$SOURCE_DIR/station/procedure/interpreter.c" | agrees options

awk '/^```/ { file = /lua/ ? "example" ++n ".lua" : ""; next } file { print > file }' "$DOC"
run 0 lcdqa check example*.lua
run 0 lcdqa lot open L1 --part PG12864A-O:white --size 50 --procedure example1.lua
run 0 lcdqa-sim --part PG12864A-O:white -- lcdqa test L1 SN1
sed 's/measure("idd"/measure("iddd"/' example1.lua >quick.lua
run 2 lcdqa check quick.lua
says "$DOC" "$(cat err)"
