#!/usr/bin/env bash
# Checks the format and lints all C++, shell, Python, TypeScript, JavaScript and CSS, and the includes between folders.
# It needs the build that scripts/test.sh makes.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"

need_packages clang-format clang-tidy shellcheck flake8 mypy libbenchmark-dev
need_npm_package @typescript-eslint/eslint-plugin 8.13.0 @typescript-eslint/parser@8.13.0 eslint@8.57.1 typescript@5.6.3
need_npm_package @types/three 0.170.0
need_npm_package stylelint 16.10.0
configure build -DPOPT_BENCHMARKS=ON
build build --target popt-bench popt-frames
tracked() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

tracked '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
tracked '*.sh' '*.bash' .ci/run | xargs -0 shellcheck --external-sources
tracked '*.py' | xargs -0 /usr/bin/flake8
tracked '*.py' ':!tests' | xargs -0 /usr/bin/mypy --strict --cache-dir build/mypy
linters=$root/build/node/@typescript-eslint/eslint-plugin/node_modules
tracked '*.js' '*.ts' | NODE_PATH=$linters xargs -0 "$linters/.bin/eslint" --resolve-plugins-relative-to "$linters"
"$linters/.bin/tsc" --project web/page
tracked '*.css' | xargs -0 build/node/stylelint/node_modules/.bin/stylelint
/usr/bin/python3 scripts/check_includes.py

# The build's batches are checked rather than its files one by one, which would parse the heavy headers ten times
# as often. The header filter makes clang-tidy report on the sources inside a batch.
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p build --quiet --config-file=.clang-tidy --header-filter="^$root/" \
    --extra-arg=-Wno-unknown-warning-option 2> >(grep -v 'warnings\? generated' >&2)
echo "Format and lint: clean"
