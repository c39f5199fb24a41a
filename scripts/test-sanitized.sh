#!/usr/bin/env bash
# Runs the library's and the command line's tests under the address and undefined-behaviour sanitizers.
# It needs what scripts/test.sh installs.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

[[ -z ${POPT_CORPUS:-} ]] || POPT_CORPUS=$(cd "$POPT_CORPUS" && pwd)
configure build-sanitize -DCMAKE_BUILD_TYPE=None -DPOPT_SANITIZE=ON -DPOPT_WERROR=OFF
build build-sanitize
# Left out are the suites about processes, arguments and bookkeeping, which repeat whole extractions and add no decoding.
ctest --test-dir "$root/build-sanitize" --output-on-failure --parallel "$(nproc)" --label-regex 'library|cli' \
  --exclude-regex 'stopping|typing|pipelines|account' "$@"
