#!/usr/bin/env bash
# Checks the format and lints all C++, shell and Python. It needs the build that scripts/test.sh makes.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"

need_packages clang-format clang-tidy shellcheck flake8 mypy libbenchmark-dev
configure build -DPOPT_BENCHMARKS=ON
build build --target popt-bench
tracked() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

tracked '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
tracked '*.sh' '*.bash' .ci/run | xargs -0 shellcheck --external-sources
tracked '*.py' | xargs -0 /usr/bin/flake8
tracked '*.py' ':!tests' | xargs -0 /usr/bin/mypy --strict --cache-dir build/mypy

# The build's batches are checked rather than its files one by one, which would parse the heavy headers ten times
# as often. The header filter makes clang-tidy report on the sources inside a batch.
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p build --quiet --config-file=.clang-tidy --header-filter="^$root/" \
    --extra-arg=-Wno-unknown-warning-option 2> >(grep -v 'warnings\? generated' >&2)
echo "Format and lint: clean"
