#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Arguments go to ctest.
# Set POPT_CORPUS to a folder of real game files (docs/testing.md) to run the tests that need them.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_packages "${build_packages[@]}" doctest-dev python3 python3-numpy python3-pil
command -v npm >/dev/null || need_packages nodejs npm
if [[ ! -d $root/build/validator/node_modules/gltf-validator ]]; then
  echo "Installing the Khronos glTF validator with npm, into build/validator" >&2
  mkdir -p "$root/build/validator"
  npm install --prefix "$root/build/validator" --no-audit --no-fund --no-package-lock gltf-validator@2.0.0-dev.3.10 >&2
fi
[[ -z ${POPT_CORPUS:-} ]] || POPT_CORPUS=$(cd "$POPT_CORPUS" && pwd)

configure build -DPOPT_TESTS=ON
build build
ctest --test-dir "$root/build" --output-on-failure --parallel "$(nproc)" --label-exclude tools "$@"
