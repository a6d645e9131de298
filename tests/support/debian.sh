# shellcheck shell=bash
# A new minimal Debian in a folder, from this machine's package source. It needs root and the
# network. Source it after lib.sh.

((EUID == 0)) || skip "debootstrap needs root"
# shellcheck disable=SC2016 # the format is apt's
read -r THIS_RELEASE MIRROR < <(apt-get indextargets --format '$(CODENAME) $(REPO_URI)' 'Label: Debian' |
    grep -v '^[a-z]*-')

# debian_new FOLDER [RELEASE]: the release is this machine's own unless one is named.
debian_new() {
    run 0 debootstrap --variant=minbase "${2:-$THIS_RELEASE}" "$1" "$MIRROR"
    echo force-unsafe-io >"$1/etc/dpkg/dpkg.cfg.d/no-flushing"
    install /dev/stdin "$1/usr/sbin/policy-rc.d" <<<$'#!/bin/sh\nexit 101' # it starts no service
}

# debian_run FOLDER SCRIPT: the mounts end with their namespace, before the folder is removed.
debian_run() {
    # shellcheck disable=SC2016
    run 0 unshare --mount bash -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
        chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive bash -ec "$1"' "$@"
}

# package_works FILE.deb [RELEASE]: installed on a clean system, it runs the demo for an ordinary user.
package_works() {
    debian_new clean "${2:-}"
    cp "$1" clean/lcdqa.deb
    debian_run clean 'apt-get install -qq -y --no-install-recommends /lcdqa.deb
        useradd --create-home tester
        runuser --login tester --command lcdqa-demo'
    says out "Lot DEMO: REJECT"
    run 0 pdftotext clean/home/tester/.cache/lcdqa/demo/demo.pdf -
    says out "Lot inspection report"
    echo "On a clean ${2:-$THIS_RELEASE}, ${1##*/} tested a lot and wrote its report."
}
