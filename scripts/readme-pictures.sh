#!/usr/bin/env bash
# Renders the README's pictures from the sample game.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build_tool
cd "$root"
build/popt-extract sky build/sample-game --theme 1 --size 960x480 --compression small -o docs/images/panorama.png

scripts/page.sh
need_packages chromium optipng
need_npm_package playwright-core 1.48.2
NODE_PATH=$root/build/node/playwright-core/node_modules node -e '
  require("./tests/downloads/browser").withPage(process.argv[1], "dist/popt.html", async ({page}) => {
    await page.waitForSelector(".list li:last-child img");
    await page.screenshot({path: "docs/images/page.png"});
  })' "$(command -v chromium)"
optipng -quiet docs/images/page.png
