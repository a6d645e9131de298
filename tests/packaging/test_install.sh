#!/usr/bin/env bash
# Installs this build to a prefix, moves it, and uses it as a site would.
# Optimised: these are the programs that a site installs.
source "$(dirname "$0")/../support/lib.sh"

build=$(dirname "$(command -v lcdqa)")/..
run 0 cmake --install "$build" --prefix "$SCRATCH/first"
mv first "a prefix"
prefix="$SCRATCH/a prefix"
export PATH=$prefix/bin:/usr/bin:/bin
unset LCDQA_DB
same "$(find "$prefix" -type l)" ""

# The site's own files are in the XDG places, and come before the shipped ones.
mkdir -p config/lcdqa/procedures
echo 'require("electrical").power_up()' >config/lcdqa/procedures/quick.lua
run 0 lcdqa lot open L --part WG12864A-TMC-V --size 1 --procedure quick
run 0 lcdqa-sim --part WG12864A-TMC-V -- lcdqa test L S1 --json
json '.decision == "accept"'
run 0 lcdqa report L -o L.pdf
[[ -s L.pdf && -s data/lcdqa/lcdqa.db ]] || die "no report or no database"
run 2 lcdqa parts "$prefix/share/lcdqa/procedures/parts/none.lua"

for file in share/lcdqa/{firmware.hex,procedures/types/procedure.lua} share/doc/lcdqa/docs/guides/operator.md \
    share/icons/hicolor/scalable/apps/lcdqa.svg lib/udev/rules.d/60-lcdqa.rules \
    lib/systemd/user/lcdqa-sync.service share/man/man1/lcdqa-sync.1.gz; do
    [[ -s $prefix/$file ]] || die "$file is not installed"
done
run 0 desktop-file-validate "$prefix/share/applications/lcdqa-gui.desktop"
same "$(cat out)" ""

zcat "$prefix/share/man/man1/lcdqa-lot-open.1.gz" >page
says page 'lcdqa-lot-open \- Open a lot'
says page '\fB\-\-supplier=NAME\fR'

# completes EXPECTED WORD...: what the shell offers for the last word.
completes() {
    local COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2))
    _lcdqa "$2" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    same "${COMPREPLY[*]}" "$1"
}
# shellcheck source=packaging/completion.sh
source "$prefix/share/bash-completion/completions/lcdqa"
completes "parts plan policy publish" lcdqa p
completes "open" lcdqa lot op
completes "--supplier --supplier-lot" lcdqa lot open L --sup
completes "--follow" lcdqa sync --f
completes "WG12864A-TMC-V" lcdqa-sim --part W
