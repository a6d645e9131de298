#!/usr/bin/env bash
# The title bar says how much is waiting for the server.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

change() { sqlite3 -cmd '.timeout 9000' "$LCDQA_DB" "$1"; }

"$(dirname "$(command -v lcdqa)")/../tests/made_up_lot" "$LCDQA_DB" A 12
screen 1024x600
window lcdqa-sim --part PG12864A-O:white -- lcdqa-gui
await 'start ready'
never_says out ': sync '

# No server has its socket in this folder.
! env -i "PATH=$PATH" "PGHOST=$SCRATCH" lcdqa sync --db "$LCDQA_DB" 2>sync.err || die "synced with no server"
await 'sync 12 held up'
look sync-failing
change "UPDATE local_sync SET problem = NULL"
await 'sync 12 waiting'
change "INSERT INTO local_server_heads SELECT uuid, (SELECT max(number) FROM entries) FROM chains"
await 'sync Synced'
look sync-working
change "UPDATE local_sync SET tried_at = '2020-01-01T00:00:00.000Z'"
await 'sync Not syncing'
close_window
