# shellcheck shell=bash
# Bash completion for popt-extract. Options and their choices come from --help; anything else is a file name.
_popt_extract() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=extract help words=''
  local commands='info sky view verify pack convert-all'
  [[ $COMP_CWORD -gt 1 && " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}
  help=$("${COMP_WORDS[0]}" "$command" --help 2>/dev/null)
  if [[ $current == -* ]]; then
    words=$(grep -o '^  -[^ ]*' <<<"$help" | tr ',' ' ')
  elif ((COMP_CWORD == 1)); then
    words=$commands
  elif [[ $previous == --* ]]; then
    words=$(awk -v option="$previous" '$1 == option && $2 ~ /\|/ { print $2 }' <<<"$help" | tr '|' '\n' | grep -v '[A-Z.]')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -o bashdefault -F _popt_extract popt-extract
