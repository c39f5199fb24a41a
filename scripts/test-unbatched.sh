#!/usr/bin/env bash
# Compiles and links every source of the product on its own. In a batch, a file can lean on its neighbour's includes unnoticed.
# It needs what scripts/test.sh installs.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

# Clang takes a third of GCC's time over this.
need_packages clang
configure build-unbatched -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_COMPILER=clang++ -DPOPT_UNITY=OFF \
  -DPOPT_TESTS=OFF -DPOPT_WERROR=OFF
build build-unbatched
echo "Every source compiles on its own"
