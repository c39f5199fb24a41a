#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Arguments go to ctest.
# Set POPT_CORPUS to a folder of real game files (docs/testing.md) to run the tests that need them.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_packages "${build_packages[@]}" doctest-dev python3 python3-numpy python3-pil optipng
need_npm_package gltf-validator 2.0.0-dev.3.10
[[ -z ${POPT_CORPUS:-} ]] || POPT_CORPUS=$(cd "$POPT_CORPUS" && pwd)

configure build -DPOPT_TESTS=ON
build build
ctest --test-dir "$root/build" --output-on-failure --parallel "$(nproc)" --label-exclude 'tools|released|downloads' "$@"
