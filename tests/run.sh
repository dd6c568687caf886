#!/bin/sh
# Runs fecho's tests. It needs only sh and a C toolchain; tests/README.md gives the layout.
set -eu

usage() {
  cat <<'END'
usage: tests/run.sh [--build DIR] [--via WAY] [--flags FLAGS] [-j N] [FILE | FOLDER]...

  --build DIR    the build tree to test (default: build)
  --via WAY      how to run the programs of tests/run: native (the default), machine,
                 cps, uncps, defun, lifted, closures, c, aarch64, wasm or mips
  --flags FLAGS  more options for compiling those programs (default: --verify --skip check-shapes)
  -j N           tests at a time (default: one for each processor)

A test that needs a missing tool is skipped, unless CI is set; then it fails.
END
}

tests=$(cd "$(dirname "$0")" && pwd)
build=$tests/../build
TEST_WAY=native
# Checks of shapes are calls, which would keep the back end's passes from being tested.
TEST_FLAGS='--verify --skip check-shapes'
jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

while [ $# -gt 0 ]; do
  case $1 in
    --build) build=${2?}; shift ;;
    --via) TEST_WAY=${2?}; shift ;;
    --flags) TEST_FLAGS=${2?}; shift ;;
    -j) jobs=${2?}; shift ;;
    -h | --help) usage; exit 0 ;;
    -*) usage >&2; exit 2 ;;
    *) break ;;
  esac
  shift
done
[ $# -gt 0 ] || set -- "$tests"

[ -x "$build/bin/fecho" ] || { echo "no compiler in $build: run make first" >&2; exit 2; }
TEST_BUILD=$(cd "$build" && pwd)
TEST_ROOT=$tests
TEST_SCRATCH=$(mktemp -d)
FECHO=$TEST_BUILD/bin/fecho
export FECHO TEST_BUILD TEST_FLAGS TEST_ROOT TEST_SCRATCH TEST_WAY
trap 'rm -rf "$TEST_SCRATCH"' EXIT
trap 'exit 130' INT TERM

# Prints the tests at or under a path, relative to tests/.
list_tests() {
  [ -e "$1" ] || { echo "no such test: $1" >&2; exit 2; }
  absolute=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
  (cd "$tests" && find ".${absolute#"$tests"}" -type f) | sed -e 's|//|/|' -e 's|^\./||' |
    grep -E -e '^(run|diagnostic|emit|pass)/[^/]*/[^/]*\.ml$' -e '^error/[^/]*\.ml$' \
      -e '^cli/[^/]*\.sh$' -e '^unit/[^/]*\.c$' | sort
}

for path in "$@"; do list_tests "$path"; done >"$TEST_SCRATCH/list"
[ -s "$TEST_SCRATCH/list" ] || { echo "no tests in $*" >&2; exit 2; }

: >"$TEST_SCRATCH/verdicts"
xargs -n 1 -P "$jobs" sh "$tests/lib/one_test.sh" <"$TEST_SCRATCH/list" || true

count() { grep -c "$1" "$TEST_SCRATCH/verdicts" || true; }
passed=$(count passed)
skipped=$(count skipped)
failed=$(($(wc -l <"$TEST_SCRATCH/list") - passed - skipped))
if [ "$skipped" -gt 0 ]; then
  echo "$passed passed, $failed failed, $skipped skipped"
else
  echo "$passed passed, $failed failed"
fi
[ "$failed" -eq 0 ]
