#!/usr/bin/env bash
# Runs under ASan and UBSan the tests that ./dev test runs with the optimised programs to save time.
# An argument chooses among them, as for ./dev test.
set -euo pipefail
cd "$(dirname "$0")/../.."

[[ -f build-asan/build.ninja ]] || cmake -S . -B build-asan -G Ninja -DLCDQA_SANITIZE=ON
cmake --build build-asan
without_vxi11=$(grep -rl '^# Optimised:.*VXI-11' tests | sed 's|^tests/||' | paste -s -d '|')
ctest --test-dir build-asan -j "$(nproc)" --output-on-failure --label-regex optimised \
    -R "${1:-.}" -E "$without_vxi11"
