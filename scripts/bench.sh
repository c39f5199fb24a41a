#!/usr/bin/env bash
# scripts/bench.sh GAME [--peer PATH] [--runs N]   times whole runs; docs/performance.md explains the table.
# scripts/bench.sh --micro [BENCHMARK-OPTION...]   times the inner loops on the sample game.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build_tool
if [[ ${1:-} == --micro ]]; then
  need_packages libbenchmark-dev
  configure build -DPOPT_BENCHMARKS=ON
  build build --target popt-bench
  exec "$root/build/popt-bench" "${@:2}"
fi
need_packages python3
exec python3 "$root/bench/whole_runs.py" "$root/build/popt-extract" "$@"
