#!/usr/bin/env bash
# Runs the tests that need other programs: Blender, Chromium, glTF optimisers and the packaging tools.
# It needs the build that scripts/test.sh makes.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_packages blender chromium git dpkg-dev file
need_npm_package playwright-core 1.48.2
need_npm_package three 0.170.0
need_npm_package gltfpack 0.22.0
need_npm_package @gltf-transform/cli 4.1.0
ctest --test-dir "$root/build" --output-on-failure --parallel "$(nproc)" --label-regex tools "$@"
