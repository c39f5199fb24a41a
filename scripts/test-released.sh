#!/usr/bin/env bash
# Tests the promises made to users of 0.1.0: its programs build against today's library, and its manifests and
# extractions still work. That version is built from this repository's history, into build/released.
# It needs the build that scripts/test.sh makes.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

commit=a215ef3
released=$root/build/released
need_packages git
[[ -z ${POPT_CORPUS:-} ]] || POPT_CORPUS=$(cd "$POPT_CORPUS" && pwd)

if [[ ! -f $released/source/CMakeLists.txt ]]; then
  git -C "$root" cat-file -e "$commit^{commit}" || {
    echo "error: expected commit $commit in the history; run git fetch --unshallow" >&2
    exit 1
  }
  mkdir -p "$released/source"
  git -C "$root" archive "$commit" | tar -x -C "$released/source"
fi
cmake -S "$released/source" -B "$released/build" -G Ninja --log-level=WARNING -DPOPT_TESTS=OFF -DPOPT_IMAGEIO=OFF \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-Og -DPOPT_WERROR=OFF >/dev/null
build build/released/build
ctest --test-dir "$root/build" --output-on-failure --parallel "$(nproc)" --label-regex released "$@"
