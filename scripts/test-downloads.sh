#!/usr/bin/env bash
# Builds dist/ and tests it. The command line's tests run on the Windows program, under Wine.
# It needs the build that scripts/test.sh makes.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

"$root/scripts/release.sh"
need_packages wine wine64 unzip chromium
need_npm_package playwright-core 1.48.2
[[ -z ${POPT_CORPUS:-} ]] || POPT_CORPUS=$(cd "$POPT_CORPUS" && pwd)
scratch=$(mktemp -d)
trap 'wineserver --kill || true; rm -rf "$scratch"' EXIT
unzip -q -j "$root"/dist/*-windows-x64.zip '*.exe' -d "$scratch"
export POPT_EXE=$scratch/popt-extract.exe WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export LC_ALL=C.UTF-8
mkdir "$WINEPREFIX"
# Left running, or else each start of the program would wait for them, and hold its output open.
wineserver --persistent
wineboot --init >/dev/null 2>&1
ctest --test-dir "$root/build" --output-on-failure --parallel "$(nproc)" --label-regex 'cli|downloads' "$@"
