#!/usr/bin/env bash
# Installs what is missing, and writes dist/popt.html alone.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=scripts/standalone.sh
source "$root/scripts/standalone.sh"

need_packages "${build_packages[@]}" emscripten python3
need_npm_package esbuild 0.24.0
need_npm_package three 0.170.0
# Debian's Emscripten needs Debian's modules, whichever node runs it.
NODE_PATH=/usr/share/nodejs build_standalone web popt-web

licences=$root/$standalone/web/licences
copy_licences "$licences" emscripten
cp "$root/LICENSE" "$licences/popt-extract.txt"
cp "$root/build/node/three/node_modules/three/LICENSE" "$licences/three.txt"
mkdir -p "$root/dist"
python3 "$root/web/bundle.py" "$root/$standalone/web" "$licences" "$root/dist/popt.html"
