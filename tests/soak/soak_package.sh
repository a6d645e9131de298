#!/usr/bin/env bash
# Installs the .deb on a new minimal Debian of this machine's release, and runs the demo there.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/debian.sh"

(cd "$(dirname "$(command -v lcdqa)")/.." && cpack -B "$SCRATCH/package" >"$SCRATCH/out")
package_works package/*.deb
