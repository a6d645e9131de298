#!/usr/bin/env bash
# An engineer at the Procedures page: saves, mistakes, the editor and a trial.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
# shellcheck source=tests/support/window.sh
source "$SOURCE_DIR/tests/support/window.sh"

site=$XDG_CONFIG_HOME/lcdqa/procedures

# save FILE LINE...: by rename, as most editors do.
save() {
    mkdir -p "$(dirname "$site/$1")"
    printf '%s\n' "${@:2}" >draft
    mv draft "$site/$1"
}

mkdir -p "$XDG_DATA_HOME/applications" "$XDG_CONFIG_HOME"
printf '%s\n' '[Desktop Entry]' Type=Application Name=Editor "Exec=echo editing %f" \
    >"$XDG_DATA_HOME/applications/editor.desktop"
printf '%s\n' '[Default Applications]' text/x-lua=editor.desktop >"$XDG_CONFIG_HOME/mimeapps.list"

screen "${SIZE:-1024x600}"
window lcdqa-sim --part LM19264AFW -- lcdqa-gui # the first part on the page
await 'start*'
press alt+3
await 'checked, 0 wrong'
await 'steps of electrical*'
look sound

# The site's folder is not there until now.
save a_trial.lua '-- Two steps.' 'step("First", function() end)' 'step("<b>Second", functon() end)'
await 'checked, 1 wrong'
await 'mistake a_trial.lua:3: step("<b>Second", functon() end)'
look mistake

# A mistake in a helper is shown in the helper, and that is what the editor opens.
save lib/mine.lua 'local steps = {}' 'return steps +* 2'
save a_trial.lua 'require("mine")' 'step("First", function() end)'
await 'mistake mine.lua:2: return steps +\* 2'
press alt+o
await "editing $site/lib/mine.lua"

save a_trial.lua 'require("electrical").steps()' 'step("<b>Last", function() end)'
await 'checked, 0 wrong'
await 'steps of a_trial*'
press alt+s End
look one-step
press alt+t
await ready
await 'page test'
scan T1
await 'banner Step passed' # though the step measures nothing
look trial
close_window
same "$(sqlite3 "$LCDQA_DB" "SELECT lot IS NULL, name FROM runs JOIN steps ON run = uuid
                             WHERE outcome != 'skipped'")" '1|<b>Last'
same "$(sqlite3 "$LCDQA_DB" 'SELECT reason FROM verdicts')" 'only one step was tried'
never_says err markup
