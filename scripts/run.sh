#!/usr/bin/env bash
# Installs what is missing, builds, and runs popt-extract with the given arguments.
# With none, it extracts the generated sample game into ./extracted.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build_tool
(($# == 0)) || exec "$root/build/popt-extract" "$@"

"$root/build/popt-extract" "$root/build/sample-game" -o extracted
echo
echo "Open $PWD/extracted/index.html to see it all, or start with extracted/levels/levl2001/view.png."
echo "For your own game: $0 /path/to/Populous -o OUT"
