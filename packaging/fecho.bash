# Bash completion for fecho. The words come from `fecho --help`, so they are never out of date.
# shellcheck shell=bash

# Adds the words of $2 that start with $1.
_fecho_words() { mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$2" -- "$1"); }

# Adds the folders that start with $1, and the files that also match the pattern $2.
_fecho_paths() {
  local path
  compopt -o filenames 2>/dev/null
  while IFS= read -r path; do
    if [[ -d $path || $path =~ $2 ]]; then COMPREPLY+=("$path"); fi
  done < <(compgen -f -- "$1")
}

_fecho() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} help
  help=$("${COMP_WORDS[0]}" --help 2>/dev/null) || return
  COMPREPLY=()
  [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " != *" -- "* ]] || previous=--
  case $previous in
    -o | -- | inspect) _fecho_paths "$word" . ;;
    -I | -L) _fecho_paths "$word" '/$' ;;
    -w | -l | -open | --skip | --only) ;;
    --ocaml) _fecho_words "$word" "$(sed -n 's/^Releases: //p' <<<"$help")" ;;
    --error-format) _fecho_words "$word" "text json" ;;
    --match) _fecho_words "$word" "tree naive" ;;
    --target) _fecho_words "$word" "$(sed -n 's/^Targets: //p' <<<"$help")" ;;
    --stage) _fecho_words "$word" "$(sed -n 's/^Stages to run: //p' <<<"$help")" ;;
    emit) _fecho_words "$word" "$(sed -n 's/^Stages to emit: //p' <<<"$help")" ;;
    *)
      if [[ $word == -* ]]; then
        _fecho_words "$word" "--help --version $(sed -n 's/^  \(-[^ ]*\).*/\1/p' <<<"$help")"
      elif ((COMP_CWORD == 1)); then
        _fecho_words "$word" "$(sed -n 's/^  \([a-z][a-z]*\) .*/\1/p' <<<"$help")"
      else
        _fecho_paths "$word" '\.(ml|mli|c|o|a|so)$'
      fi
      ;;
  esac
}

complete -F _fecho fecho
