#!/usr/bin/env bash
# Runs libFuzzer on every parser: scripts/fuzz.sh [SECONDS [TARGET...]], by default 120 seconds for each.
# Findings land in build-fuzz/runs/. Keep a fixed one in tests/fuzz/findings/ as TARGET-what-it-was.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_packages "${build_packages[@]}" clang libclang-rt-dev
configure build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DPOPT_FUZZ=ON -DPOPT_TESTS=OFF -DPOPT_IMAGEIO=OFF
build build-fuzz --target popt-fuzz
mkdir -p "$root/build-fuzz/runs"
cd "$root/build-fuzz/runs"

fuzz() {
  if POPT_FUZZ_TARGET=$2 ../popt-fuzz "$2" -max_total_time="$1" -timeout=60 -malloc_limit_mb=600 -rss_limit_mb=4096 \
    -artifact_prefix="$2-" >"$2.log" 2>&1; then
    echo "$2: $(tail -n 1 "$2.log")"
  else
    echo "$2: FAILED, see $PWD/$2.log"
    return 1
  fi
}
export -f fuzz

mapfile -t targets < <(../popt-fuzz 2>/dev/null)
(($# < 2)) || targets=("${@:2}")
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$@"' fuzz "${1:-120}"
