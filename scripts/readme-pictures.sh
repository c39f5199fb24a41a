#!/usr/bin/env bash
# Renders the README's pictures from the sample game.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build_tool
cd "$root"
build/popt-extract view build/sample-game/levels/levl2001.dat --at 39,40 --heading 35 --size 720x480 --no-fog \
  --samples 3 --compression small -o docs/images/view.png
build/popt-extract sky build/sample-game --theme 1 --size 960x480 --compression small -o docs/images/panorama.png
