#!/usr/bin/env bash
# Installs what is missing, and writes the downloads into dist/.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=scripts/standalone.sh
source "$root/scripts/standalone.sh"

need_packages "${build_packages[@]}" make nasm g++-mingw-w64-x86-64-posix zip dpkg-dev file
version=$(sed -n 's/^project(popt VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")
dist=$root/dist stage=$root/$standalone/stage
rm -rf "$dist" "$stage"
mkdir -p "$dist"

# gather PLATFORM PROGRAM RUNTIME-PACKAGE... makes the folder that an archive holds, and prints its name.
gather() {
  local name=popt-extract-$version-$1-x64 program=$2
  shift 2
  mkdir -p "$stage/$name"
  cp -r "$program" "$root/README.md" "$root/LICENSE" "$root/docs" "$stage/$name"
  copy_licences "$stage/$name/licences" "$@"
  echo "$name"
}

build_standalone windows popt-extract
name=$(gather windows "$root/$standalone/windows/popt-extract.exe" mingw-w64-common gcc-mingw-w64-base)
(cd "$stage" && zip -qrX "$dist/$name.zip" "$name")

build_standalone linux popt-extract
name=$(gather linux "$root/$standalone/linux/popt-extract" libc6 libstdc++6)
tar -czf "$dist/$name.tar.gz" -C "$stage" --owner=0 --group=0 --sort=name "$name"

"$root/scripts/page.sh"

build_tool
build build --target popt-samples man_page
(cd "$root/build" && cpack -G DEB -B "$stage" >/dev/null)
mv "$stage"/*.deb "$dist"

(cd "$dist" && sha256sum -- * >SHA256SUMS && ls -l)
