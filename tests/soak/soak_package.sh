#!/usr/bin/env bash
# Installs the .deb on a new minimal Debian, from this machine's package sources, and runs the demo
# there as an ordinary user. It needs root and the network.
source "$(dirname "$0")/../support/lib.sh"

(cd "$(dirname "$(command -v lcdqa)")/.." && cpack -B "$SCRATCH/package" >"$SCRATCH/out")
# shellcheck disable=SC2016 # the format is apt's
read -r release mirror < <(apt-get indextargets --format '$(CODENAME) $(REPO_URI)' 'Label: Debian' |
    grep -v '^[a-z]*-')
run 0 debootstrap --variant=minbase "$release" root "$mirror"
cp package/*.deb root/lcdqa.deb

cat >root/inside.sh <<'END'
apt-get install -qq -y --no-install-recommends -o Dpkg::Options::=--force-unsafe-io /lcdqa.deb
useradd --create-home tester
runuser --login tester --command lcdqa-demo
END
# The mounts end with their namespace, before the scratch folder is removed.
run 0 unshare --mount bash -ec 'mount -t proc proc root/proc; mount --rbind /dev root/dev
    chroot root env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive bash -e /inside.sh'
says out "Lot DEMO: REJECT"
run 0 pdftotext root/home/tester/.cache/lcdqa/demo/demo.pdf -
says out "Lot inspection report"
echo "On a clean $release, $(basename package/*.deb) tested a lot and wrote its report."
