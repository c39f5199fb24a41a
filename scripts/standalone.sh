# shellcheck shell=bash
# Builds for targets that link no library of the system: linux, windows and web. It is sourced after common.sh.

: "${root:?}"
standalone=build-standalone
library_sources=(zlib minizip libpng1.6 fmtlib xxhash giflib libsamplerate meshoptimizer libisal onetbb)

# Unpacks Debian's source packages, through lists of its own so that the system's stay as they are.
need_sources() {
  local folder=$root/$standalone/sources apt=$root/$standalone/apt name missing=() suite
  for name in "${library_sources[@]}"; do [[ -d $folder/$name ]] || missing+=("$name"); done
  ((${#missing[@]})) || return 0
  need_packages dpkg-dev xz-utils
  echo "Downloading Debian's source packages, into $standalone: ${missing[*]}" >&2
  suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  mkdir -p "$apt/lists/partial" "$folder"
  # shellcheck disable=SC2016  # These are apt's own variables.
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' |
    awk -v suite="$suite" '$2 == suite && $3 == "main" { print "deb-src", $0; exit }' >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::sourcelist=$apt/sources.list" -o Dir::Etc::sourceparts=- -o "Dir::State::lists=$apt/lists"
    -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o "APT::Sandbox::User=$(id -un)")
  apt-get "${options[@]}" update >&2
  for name in "${missing[@]}"; do
    rm -rf "$apt/download" && mkdir "$apt/download"
    (cd "$apt/download" && apt-get "${options[@]}" source --download-only --only-source "$name" >/dev/null &&
      dpkg-source --no-check -x ./*.dsc unpacked >/dev/null 2>&1)
    mv "$apt/download/unpacked" "$folder/$name"
  done
}

# build_standalone TARGET CMAKE-TARGET. The libraries come first, into a prefix of their own.
build_standalone() {
  local folder=$standalone/$1
  local options=(--toolchain "$root/packaging/toolchains/$1.cmake" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release)
  need_sources
  if [[ ! -f $root/$folder-libraries/build.ninja ]]; then
    cmake -S "$root/packaging/libraries" -B "$root/$folder-libraries" "${options[@]}" \
      -DSOURCES="$root/$standalone/sources" -DCMAKE_INSTALL_PREFIX="$root/$folder-prefix" >&2
  fi
  build "$folder-libraries" --target install >/dev/null
  if [[ ! -f $root/$folder/build.ninja ]]; then
    cmake -S "$root" -B "$root/$folder" "${options[@]}" -DPOPT_STANDALONE="$root/$folder-prefix" >&2
  fi
  build "$folder" --target "$2"
}

# copy_licences FOLDER RUNTIME-PACKAGE... writes those of all that a standalone build links.
copy_licences() {
  local folder=$1 name
  shift
  mkdir -p "$folder"
  for name in "${library_sources[@]}"; do cp "$root/$standalone/sources/$name/debian/copyright" "$folder/$name.txt"; done
  for name in libcli11-dev nlohmann-json3-dev libtinygltf-dev libtinyexr-dev libstb-dev "$@"; do
    cp "/usr/share/doc/$name/copyright" "$folder/${name%-dev}.txt"
  done
  # Debian's files refer to these by name.
  cp /usr/share/common-licenses/{Apache-2.0,GPL-3,LGPL-2.1} "$folder"
}
