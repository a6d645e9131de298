# shellcheck shell=bash
# What a script could read from the database of release ec72c85.

# output NAME COMMAND...: one line of JSON, with all that the command printed.
output() { "${@:2}" | jq -sc --arg name "$1" '{name: $name, output: .}'; }

outputs() {
    local name
    for name in ACCEPTED REJECTED RESUBMITTED OVERRIDDEN VOIDED PENDING ABANDONED CHAMBER \
        LATE_FAILURES KILLED; do
        output "lot show $name" lcdqa lot show $name --json
    done
    for name in A1 R1 R2 R3 V1 P2 T1; do
        output "history $name" lcdqa history $name --json
    done
    output "lot list" lcdqa lot list --json
    output "user list" lcdqa user list --json
    output audit lcdqa audit --json
    output verify lcdqa verify --json
    output trend lcdqa trend Acme --json
    output switching lcdqa switching "Beta 液晶" --part PG12864A-O:white --json
    output qa_lots sqlite3 -json "$LCDQA_DB" "SELECT * FROM qa_lots ORDER BY opened_at"
    output qa_actions sqlite3 -json "$LCDQA_DB" "SELECT * FROM qa_actions ORDER BY made_at"
    for name in qa_runs qa_measurements qa_defects; do
        output $name sqlite3 -json "$LCDQA_DB" "SELECT * FROM $name WHERE lot != 'KILLED' ORDER BY 1, 9, 10"
    done
}
