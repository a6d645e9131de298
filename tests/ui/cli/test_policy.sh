#!/usr/bin/env bash
# The site policy at one station: what it refuses, what it holds, and what an approval shows.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=WG12864A-TMC-V
mkdir -p site/{parts,lib} elsewhere
export LCDQA_PROCEDURES=$SCRATCH/site
{ echo 'require("extra")' && cat "$SOURCE_DIR/tests/support/short.lua"; } >site/short.lua
echo '-- first' >site/lib/extra.lua
cp site/short.lua site/other.lua
cp "$SOURCE_DIR/procedures/parts/$PART.lua" site/parts/

# signed STATUS COMMAND...
signed() { run "$1" lcdqa "${@:2}" --user Q --reason why <<<$PIN; }
# open STATUS LOT SIZE [OPTION...]
open() { run "$1" lcdqa lot open "$2" --part $PART --size "$3" --supplier Acme --json "${@:4}"; }
checked() { run 0 lcdqa lot check "$1" --pass all; }
# module STATUS OPERATOR IDD LOT SERIAL...
module() { run "$1" lcdqa-sim --part $PART --set "idd=$3" -- lcdqa test --operator "$2" "${@:4}"; }
# stands LOT FILTER: is true of `lot show`, and the stored decision was the same before that.
stands() {
    local stored
    stored=$(sqlite3 "$LCDQA_DB" "SELECT decision FROM qa_lots WHERE lot = '$1'")
    run 0 lcdqa lot show "$1" --json
    json "($2) and .decision == \"$stored\""
}
held() { stands "$1" ".held and (.holds | length) == 1 and (.holds[0] | contains(\"$2\"))"; }
# house_limit MAX: the site's part file fails a supply current above that.
house_limit() {
    sed "s/typ = \"5.0 mA\", \(floor = [^,]*\), max = \"15 mA\"/max = \"$1\", \1/" \
        "$SOURCE_DIR/procedures/parts/$PART.lua" >site/parts/$PART.lua
}
house_limit "4 mA"
qa_user Q

# Without the policy nothing is enforced, and the lot says so.
open 0 PAST 2 --procedure short
module 0 anyone 2mA PAST P1
module 0 anyone 3.5mA PAST P2
stands PAST '.decision == "accept" and any(.basis[]; startswith("No site policy"))'
run 0 lcdqa lot dispose PAST use-as-is --reason fine
open 0 EARLY 2 --procedure short
module 0 ann 2mA EARLY E1
open 0 LAX 1 --procedure short --major 10
open 0 OTHER 1 --procedure other
module 0 ann 2mA OTHER O1
open 0 UNAPPROVED 2 --procedure other
module 0 ann 2mA UNAPPROVED U1

# Each change needs a PIN. An approval covers the helper files, and a plan needs approved files.
run 2 lcdqa policy on --user Q --reason why <<<0000
run 2 lcdqa policy approve short --user Q --reason why </dev/null
signed 2 policy lock $PART --procedure short
says err 'not approved short.lua'
echo '-- second' >site/lib/extra.lua
signed 0 policy approve short $PART --json
json '.approved and ([.files[].name] | contains(["short.lua", "lib/extra.lua", "lib/house.lua"]))'
signed 0 policy lock $PART --procedure short
signed 0 policy qualify Ann
signed 2 policy qualify Bob --until 2020-01-01
signed 0 policy on --json
json '.on and .operators[0].name == "Ann" and .plans[0].procedure == "short"'
stands PAST '.decision == "accept" and .disposition == "use_as_is"'
stands OTHER '.decision == "accept" and any(.basis[]; startswith("No site policy"))'

# Another procedure, path, plan or part is refused, and so is a lot with no supplier.
open 2 X 1 --procedure other
says err 'not approved other.lua'
cp "$SOURCE_DIR/tests/support/short.lua" elsewhere/
open 2 X 1 --procedure elsewhere/short.lua
says err 'differs from the revision that QA approved'
for option in --level=I --major=1.0 --minor=4 --every-module; do
    open 2 X 1 $option
    says err 'locks the plan'
done
run 2 lcdqa lot open X --part PG12864A-O:white --size 1 --supplier Acme --procedure short
run 2 lcdqa lot open X --part $PART --size 1
says err 'needs its supplier'

# An ordinary lot needs no PIN. An edit in mid-lot is only a draft, and so is one to the copies.
open 0 GOOD 2
json '.procedure == "short"'
checked GOOD
module 2 bob 2mA GOOD G1
says err 'bob is not a qualified operator'
module 0 ann 2mA GOOD G1
house_limit "1 mA"
sed -i 's/"4 mA"/"1 mA"/' "$LCDQA_DB"-policy/*/parts/$PART.lua
module 0 ann 2mA GOOD G2
stands GOOD '.decision == "accept" and any(.basis[]; startswith("The site policy of"))'
run 2 lcdqa lot dispose GOOD use-as-is --user Q --reason fine </dev/null
signed 0 lot dispose GOOD use-as-is

# Lots that were opened before the policy are held for what it would have refused.
module 2 ann 2mA UNAPPROVED U2
module 0 ann 2mA LAX L1
stands LAX '.held and any(.holds[]; contains("checks of the delivery"))'
checked LAX
held LAX 'plan that QA has locked'
checked EARLY
module 0 ann 2mA EARLY E2
held EARLY 'tests of E1 used a revision of lib/extra.lua'
signed 0 lot void EARLY E1
module 0 ann 2mA EARLY E1
stands EARLY '.decision == "accept"'

# The review of a tighter limit: module P2 drew 3.5 mA.
house_limit "3 mA"
run 0 lcdqa policy review $PART --json
json '.files | length == 1 and (.[0].diff | test("\n- +max = .4 mA.*\n[+] +max = .3 mA"))'
json '.limits | length == 1 and (.[0] | test("idd: ≤ 3 mA.*in place of ≤ 4 mA"))'
json '[.lots[] | select(.before != .after)] | length == 1 and (.[0] | .lot == "PAST"
    and .after == "reject" and .modules == ["P2: major in place of pass (idd)"])'
revision=$(jq -r .revision out)
house_limit "3.1 mA"
signed 2 policy approve $PART --revision "$revision"
house_limit "3 mA"
signed 0 policy approve $PART --revision "$revision"
says out 'Lot PAST: reject in place of accept.'
stands GOOD '.decision == "accept"'
open 0 BAD 1
module 1 ann 3.5mA BAD B1
checked BAD
stands BAD '.decision == "reject"'

# A procedure that stops measuring would have let that lot through. A helper is shared.
cp site/short.lua kept.lua
echo 'step("Look", { measures = { "cosmetic" } }, function()
    measure("cosmetic", operator.inspect())
end)' >site/short.lua
run 0 lcdqa policy review short
says out 'Lot BAD: accept in place of reject.'
mv kept.lua site/short.lua
echo '-- third' >site/lib/extra.lua
run 0 lcdqa policy review other --json
json '.also_changes == ["short.lua"]'

# A lot may depart from the plan on purpose, for QA to decide. Withdrawals take effect at once.
open 0 SPECIAL 1 --level S-1 --off-plan
checked SPECIAL
module 0 ann 2mA SPECIAL S1
held SPECIAL 'plan that QA has locked'
signed 0 policy lock $PART --procedure short --level S-1
stands SPECIAL '.decision == "accept"'
open 0 LAST 1
json '.level == "S-1"'
signed 0 policy withdraw operator ann
module 2 ann 2mA LAST T1
signed 0 policy withdraw file short.lua
module 2 ann 2mA LAST T1
says err 'not approved short.lua'

# Switching it off ends the refusals, and releases no lot that it held.
signed 0 policy off
checked LAST
module 0 bob 2mA LAST T1
stands LAST '.decision == "accept"'
run 0 lcdqa verify
