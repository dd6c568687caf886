#!/bin/sh
# Runs the linters and type checkers on all code, or only the checks that are named.
#   tools/lint.sh [layers | clang-format | clang-tidy | gcc | clang | flake8 | mypy | shellcheck |
#                  ocp-indent]...
#   tools/lint.sh --fix     lays out the C and OCaml files in place
set -eu
cd "$(dirname "$0")/.."

LANGUAGE="-std=c11 -D_DEFAULT_SOURCE -Isrc -I. -Iruntime/include"
JOBS=$(getconf _NPROCESSORS_ONLN)

# Prints the files with that name, wherever the project keeps code.
files() {
  for folder in src runtime stdlib tests bench examples tools packaging; do
    [ ! -d "$folder" ] || find "$folder" -type f -name "$1"
  done | sort
}

c_files() { files '*.[ch]'; }

# The layout of a test is often what it tests.
ocaml_files() { { files '*.ml' && files '*.mli'; } | grep -v '^tests/'; }

compile_strictly() {
  # shellcheck disable=SC2086 # LANGUAGE holds several options.
  files '*.c' | xargs -n 20 -P "$JOBS" "$1" $LANGUAGE -Wall -Wextra -Wpedantic -Werror -fsyntax-only
}

# The analyser's usual budget of paths would take twenty times as long.
check_tidiness() {
  budget="-Xclang -analyzer-config -Xclang max-nodes=10000"
  files '*.c' |
    xargs -P "$JOBS" -I{} sh -c "clang-tidy --quiet {} -- $LANGUAGE $budget 2>/dev/null"
}

check_indentation() {
  misindented=$(ocaml_files | while read -r file; do
    ocp-indent "$file" | cmp -s - "$file" || echo "$file: not as ocp-indent lays it out"
  done)
  [ -z "$misindented" ] || { echo "$misindented"; return 1; }
}

check() {
  case $1 in
    layers) tools/layers.py --objects "${BUILD:-build}/obj" ;;
    clang-format) c_files | xargs clang-format --dry-run --Werror ;;
    clang-tidy) check_tidiness ;;
    gcc | clang) compile_strictly "$1" ;;
    flake8) files '*.py' | xargs flake8 ;;
    mypy) files '*.py' | xargs mypy --strict ;;
    shellcheck) { files '*.sh' && files '*.bash' && echo .ci/run; } | xargs shellcheck -x ;;
    ocp-indent) check_indentation ;;
    *) echo "no check is named $1" >&2; exit 2 ;;
  esac
}

if [ "${1:-}" = --fix ]; then
  c_files | xargs clang-format -i
  ocaml_files | xargs ocp-indent --inplace
  exit
fi

[ $# -gt 0 ] || set -- layers clang-format gcc clang flake8 mypy shellcheck ocp-indent clang-tidy
failed=0
for tool in "$@"; do
  if [ "$tool" != layers ] && ! command -v "$tool" >/dev/null; then
    echo "missing: apt-get install $tool"
    failed=$((failed + 1))
  elif ! check "$tool"; then
    echo "FAIL $tool"
    failed=$((failed + 1))
  fi
done
echo "$(($# - failed)) passed, $failed failed"
[ $failed -eq 0 ]
