#!/usr/bin/env bash
# scripts/bench.sh GAME [OPTION...]                times whole runs; docs/performance.md explains the table.
# scripts/bench.sh --micro [BENCHMARK-OPTION...]   times the inner loops on the sample game.
# scripts/bench.sh --page GAME                     times the web page.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

if [[ ${1:-} == --page ]]; then
  "$root/scripts/page.sh"
  need_packages chromium
  need_npm_package playwright-core 1.48.2
  NODE_PATH=$root/build/node/playwright-core/node_modules \
    exec node "$root/bench/page.js" "$(command -v chromium)" "$root/dist/popt.html" "$2"
fi
build_tool
need_packages libbenchmark-dev
configure build -DPOPT_BENCHMARKS=ON
if [[ ${1:-} == --micro ]]; then
  build build --target popt-bench
  exec "$root/build/popt-bench" "${@:2}"
fi
build build --target popt-frames
need_packages python3
exec python3 -B "$root/bench/whole_runs.py" "$root/build/popt-extract" "$@"
