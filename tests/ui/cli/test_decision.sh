#!/usr/bin/env bash
# A lot from its plan to its disposition, as QA and the operator see it.
source "$(dirname "$0")/../../support/lib.sh"

run 0 lcdqa plan --size 1000 --json
json '.letter == "J" and (.major | [.n, .ac, .re]) == [125, 1, 2] and (.minor | [.n, .ac, .re]) == [80, 3, 4]'
run 0 lcdqa plan --size 1000 --level III --major 0.65 --minor 4 --severity tightened --json
json '.letter == "K" and (.major | [.n, .ac]) == [125, 1] and (.minor | [.n, .ac]) == [125, 8]'
run 2 lcdqa plan --size 1000 --major 0.5
says err "not one of the standard's AQLs"
run 2 lcdqa plan

part=PCOG12864R2-O:spi
printf '%s\n' A B >serials.txt
run 2 lcdqa lot open L --part $part --size 2 --severity reduced
says err "normal inspection is due"
run 0 lcdqa lot open L --part $part --serials serials.txt --procedure electrical --supplier Acme --json
json '.decision == "pending" and .left == 2 and .wanted == ["A", "B"]'
run 2 lcdqa-sim --part $part -- lcdqa test L A STRANGER
says err "not on the serial list"
run 2 lcdqa lot dispose L return --reason early

run 1 lcdqa-sim --part $part --set led_vf=3.4V -- lcdqa test L A --brief
says out "Lot L: REJECT"
run 0 lcdqa-sim --part $part -- lcdqa test L A B --json
json '.decision == "reject" and .counts == (.serial == "B")'

qa_user Q
run 2 lcdqa lot void L A <<<$PIN
says err "a reason is needed"
run 0 lcdqa lot void L A --reason "a bent pin in the socket" --user Q <<<$PIN
says out "Q: void A (a bent pin in the socket)"
says out "Lot L: ACCEPT"

run 0 lcdqa lot close L --json
json '.closed and .decision == "accept" and .inspected == 2'
run 2 lcdqa-sim --part $part -- lcdqa test L A
says err "lot L was closed"
run 2 lcdqa lot void L B --reason late --user Q <<<$PIN
run 2 lcdqa lot dispose L burn --reason why
run 0 lcdqa lot dispose L use-as-is --reason "needed today" --json
json '.disposition == "use_as_is"'

run 2 lcdqa lot resubmit L L2
says err "a reason is needed"
run 0 lcdqa lot resubmit L L2 --every-module --reason "sorted by the supplier" --json
json '.resubmits == "L" and .supplier == "Acme" and .serials == ["A", "B"] and .inspected == 0'
run 2 lcdqa lot close L2
says err "needs a reason"

run 0 lcdqa switching Acme --part $part --json
json '.major.severity == "normal" and .major.accepted_in_a_row == 1'
run 2 lcdqa switching Acme --part $part --approve-reduced --reason good --user Q <<<$PIN
says err "needs 10 lots"
