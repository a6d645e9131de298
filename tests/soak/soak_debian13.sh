#!/usr/bin/env bash
# Takes the last commit to a new minimal Debian 13, and runs ./dev demo, ./dev test and ./dev package
# there. An argument chooses the tests, as for ./dev test.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/debian.sh"

debian_new builder trixie
git -C "$SOURCE_DIR" archive --prefix=lcdqa/ HEAD | tar -x -C builder
debian_run builder 'cd /lcdqa && ./dev demo'
says out "Lot DEMO: REJECT"
debian_run builder "cd /lcdqa && ./dev test ${1:+${1@Q}}"
grep 'tests passed' out
debian_run builder 'cd /lcdqa && ./dev package'
package_works builder/lcdqa/build/*.deb trixie
