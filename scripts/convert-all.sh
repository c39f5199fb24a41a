#!/usr/bin/env bash
# Converts a folder of mods over one base game, in parallel. It carries on past failures and ends with a table.
set -euo pipefail

usage() {
  cat <<END
Usage: $(basename "$0") MODS [--game GAME] [-o OUT] [-j JOBS] [-- EXTRACT-OPTION...]

Extracts each subfolder of MODS into OUT/NAME (default OUT: extracted), with its messages in OUT/NAME.log.
GAME may also come from POPT_GAME. A second run redoes only what changed.
Exits with 1 if any mod had errors. POPT_EXTRACT names the program to use.
END
}

refuse() {
  echo "error: $1; see --help" >&2
  exit 2
}

mods='' out=extracted jobs=$(nproc) options=()
while (($#)); do
  case $1 in
    -h | --help) usage && exit ;;
    --game | -o | --output | -j | --jobs)
      (($# > 1)) || refuse "$1: expected a value"
      case $1 in
        --game) [[ -d $2 ]] || refuse "$2: expected a game folder"; options+=(--game "$2") ;;
        -o | --output) out=$2 ;;
        *) jobs=$2 ;;
      esac
      shift
      ;;
    --force) options+=("$1") ;;
    --) shift && options+=("$@") && break ;;
    -*) refuse "$1: options of popt-extract go after --" ;;
    *) [[ -z $mods ]] || refuse "$1: expected one folder of mods"; mods=$1 ;;
  esac
  shift
done
[[ -d $mods ]] || refuse "${mods:-MODS}: expected a folder of mods"
[[ $jobs =~ ^[1-9][0-9]*$ ]] || refuse "-j: expected a number above 0"

here=$(cd "$(dirname "$0")" && pwd)
tool=${POPT_EXTRACT:-$here/popt-extract}
if [[ -z ${POPT_EXTRACT:-} && ! -x $tool ]]; then
  tool=$here/../build/popt-extract
  [[ -x $tool ]] || "$here/run.sh" --version >&2
fi

folders=()
for folder in "$mods"/*/; do
  [[ ! -d $folder || $folder -ef $out ]] || { folder=${folder%/} && folders+=("${folder##*/}"); }
done
((${#folders[@]})) || refuse "$mods: expected a folder for each mod in it, found none"
mkdir -p -- "$out"
mods=$(cd -- "$mods" && pwd) out=$(cd -- "$out" && pwd)
codes=$(mktemp -d)
trap 'rm -rf "$codes"' EXIT

threads=$(((jobs + ${#folders[@]} - 1) / ${#folders[@]}))
for i in "${!folders[@]}"; do
  ((i < jobs)) || wait -n || true
  (
    code=0 name=${folders[i]}
    "$tool" "$mods/$name" -o "$out/$name" -j "$threads" "${options[@]}" >"$out/$name.log" 2>&1 || code=$?
    echo "$code" >"$codes/$i"
  ) &
done
wait

failed=0
row() { printf '%-28s %-7s %8s %10s %7s %9s  %s\n' "${@//[[:cntrl:]]/?}"; }
row Mod Result Written Unchanged Errors Warnings 'First error'
for i in "${!folders[@]}"; do
  log=$out/${folders[i]}.log
  case $(<"$codes/$i") in
    0) result=ok ;;
    1) result=partial ;;
    *) result=failed ;;
  esac
  [[ $result == ok ]] || failed=$((failed + 1))
  read -r written unchanged < <(sed -n 's/^\([0-9]*\) written.*, \([0-9]*\) up to date.*/\1 \2/p' "$log") || true
  row "${folders[i]}" "$result" "${written:--}" "${unchanged:--}" "$(grep -c '^error: ' "$log")" \
    "$(grep -c '^warning: ' "$log")" "$(sed -n '/^error: /{s///p;q}' "$log")"
done
echo "$((${#folders[@]} - failed)) of ${#folders[@]} mods converted cleanly. The logs are in $out."
((failed == 0))
