# shellcheck shell=bash
# What the scripts share: installing missing Debian packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config libcli11-dev nlohmann-json3-dev libtinygltf-dev libpng-dev zlib1g-dev
  libisal-dev libtbb-dev libfmt-dev libxxhash-dev libopenimageio-dev libgif-dev libmeshoptimizer-dev
  libstb-dev libsamplerate0-dev libminizip-dev libtinyexr-dev)

# Installs those of the named packages that are missing, saying so first.
need_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed. The equivalents of these are needed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing with apt-get: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# need_npm_package NAME VERSION [COMPANION@VERSION...]. Packages from npm go into build/node.
need_npm_package() {
  [[ ! -d $root/build/node/$1 ]] || return 0
  command -v npm >/dev/null || need_packages nodejs npm
  echo "Installing with npm, into build/node: $1" >&2
  mkdir -p "$root/build/node/$1.part"
  npm install --prefix "$root/build/node/$1.part" --no-audit --no-fund --no-package-lock "$1@$2" "${@:3}" >&2
  mv "$root/build/node/$1.part" "$root/build/node/$1"
}

# configure FOLDER [CMAKE OPTION...]. A folder that exists keeps its generator.
configure() {
  local folder=$root/$1
  shift
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@" >&2
  elif (($#)) || [[ ! -f $folder/build.ninja && ! -f $folder/Makefile ]]; then
    cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >/dev/null
  fi
}

# build FOLDER [CMAKE --build OPTION...]
build() {
  local folder=$root/$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" "$@" | { grep -v '^ninja: no work\|Re-checking globbed' || true; } >&2
}

# Builds build/popt-extract and the sample game, without the tests.
build_tool() {
  need_packages "${build_packages[@]}"
  if [[ -f $root/build/CMakeCache.txt ]]; then configure build; else configure build -DPOPT_TESTS=OFF; fi
  build build --target popt-extract sample_game
}
