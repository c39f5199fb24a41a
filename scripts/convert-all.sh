#!/usr/bin/env bash
# Runs `popt-extract convert-all`, building it first if need be. POPT_EXTRACT names another program to use.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
tool=${POPT_EXTRACT:-$here/popt-extract}
if [[ -z ${POPT_EXTRACT:-} && ! -x $tool ]]; then
  tool=$here/../build/popt-extract
  [[ -x $tool ]] || "$here/run.sh" --version >&2
fi

# Options of extracting may follow a --.
arguments=()
for word in "$@"; do [[ $word == -- ]] || arguments+=("$word"); done
exec "$tool" convert-all "${arguments[@]}"
