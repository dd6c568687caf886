#!/bin/sh
# Runs one test for tests/run.sh, in an empty folder, and records its verdict.
set -eu

SKIP=77
NOT_FOR_TARGET=78 # A skip that CI allows.
TIME_LIMIT_S=${TEST_TIME_LIMIT:-120}

name=$1
file=$TEST_ROOT/$name
stem=${file%.*}
work=$(mktemp -d "$TEST_SCRATCH/XXXXXX")
export XDG_CACHE_HOME="$work.cache"

fail() {
  echo "$*"
  exit 1
}

# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
# shellcheck source=tests/lib/passes.sh
. "$TEST_ROOT/lib/passes.sh"

limited() {
  if command -v timeout >/dev/null; then timeout "$TIME_LIMIT_S" "$@"; else "$@"; fi
}

# Prints the text of each comment line of the form (* KEY: TEXT *).
directive() { LC_ALL=C sed -n "s/^(\* $1: \(.*\) \*)\$/\1/p" "$file"; }

# Runs a command, leaving its output in $work.out and $work.err and its exit status in $status.
capture() {
  status=0
  limited "$@" >"$work.out" 2>"$work.err" || status=$?
}

expect_status() {
  [ "$status" -eq "$1" ] || fail "exit status $status, not $1: $(head -n 8 "$work.err")"
}

expect_same() { diff -u "$1" "$2" >"$work.diff" || fail "$(tail -n +3 "$work.diff")"; }

# Runs fecho on the test with the arguments of its `fecho:` line, or else with those given.
capture_fecho() {
  cp "$file" .
  arguments=$(directive fecho)
  eval "capture \"\$FECHO\" ${arguments:-$*} \"\${file##*/}\""
}

# with_fecho RUNNER WORD...: a fecho command on the test's program, with the flags of this run and
# those of the test.
with_fecho() {
  runner=$1
  shift
  eval "$runner \"\$FECHO\" $* $TEST_FLAGS $(directive fecho) \"\${file##*/}\""
}

compile() { with_fecho limited "$@"; }

run_program() {
  case $TEST_WAY in
    native)
      compile build -o prog
      capture ./prog
      ;;
    machine) with_fecho capture run --machine ;;
    cps | uncps | defun | lifted | closures) with_fecho capture run --stage "$TEST_WAY" ;;
    c)
      compile emit c >prog.c
      eval "${CC:-cc} -std=c11 -Wall -Wextra -Werror ${CFLAGS:--O2} prog.c -o prog -lm"
      capture ./prog
      ;;
    aarch64)
      need aarch64-linux-gnu-gcc qemu-aarch64
      compile emit c >prog.c
      aarch64-linux-gnu-gcc -O2 -static prog.c -o prog -lm
      capture qemu-aarch64 ./prog
      ;;
    wasm)
      need_wasi
      need node
      with_fecho capture run --target wasm
      ;;
    mips)
      need spim
      compile build --target mips -o prog.s
      capture spim -file prog.s
      sed '1,/^Loaded: /d' "$work.out" >program_output
      mv program_output "$work.out"
      ;;
    *) fail "no way to run is named $TEST_WAY" ;;
  esac
}

test_run() {
  lack=$(directive "$TEST_WAY lacks")
  [ -z "$lack" ] || { echo "$TEST_WAY lacks $lack"; exit $NOT_FOR_TARGET; }
  cp "$file" .
  [ ! -f "$stem.in" ] || exec <"$stem.in"
  run_program
  expect_status "$(cat "$stem.exit" 2>/dev/null || echo 0)"
  expect_same "$stem.out" "$work.out"
  if [ -f "$stem.err" ]; then
    # Warnings may come first where one command both compiles and runs.
    tail -c "$(wc -c <"$stem.err")" "$work.err" >end_of_errors
    expect_same "$stem.err" end_of_errors
  fi
}

test_error() {
  capture_fecho check
  expect_same "$stem.err" "$work.err"
  if grep -q -e '^Error' -e '"error"' "$stem.err"; then expect_status 2; else expect_status 0; fi
}

# Whether the message, less its quoted source, holds one of the phrases in `A | B`.
message_says() {
  echo "$1" | awk '{ gsub(/ \| /, "\n"); print }' >phrases
  LC_ALL=C grep -a -v -E '^(File ".*| *[0-9]+ \|.*|[ |^~]*)$' "$work.err" | tr -s ' \n' '  ' |
    grep -a -q -i -F -f phrases
}

expect_line_within() {
  line=$(LC_ALL=C sed -n 's/^File "[^"]*", lines* \([0-9]*\).*/\1/p' "$work.err" | head -n 1)
  if [ "${line:-0}" -lt "${1%-*}" ] || [ "${line:-0}" -gt "${1#*-}" ]; then
    fail "points at line ${line:-none}, not $1"
  fi
}

test_diagnostic() {
  capture_fecho check
  while read -r key wanted; do
    case $key in
      exit:) expect_status "$wanted" ;;
      line:) expect_line_within "$wanted" ;;
      says:) message_says "$wanted" || fail "does not say $wanted: $(cat "$work.err")" ;;
      silent:) expect_same /dev/null "$work.err" ;;
      *) fail "unknown expectation $key" ;;
    esac
  done <"$stem.expect"
}

test_emit() {
  capture_fecho
  expect_status 0
  expect_same "$stem.out" "$work.out"
}

# Prints the first expectation that the captured output does not meet.
unmet_expectation() {
  cat "$work.out" "$work.err" >output
  LC_ALL=C sed -n -E 's/^\(\* (has|then|lacks): (.*) \*\)$/\1 \2/p' "$file" >expectations
  [ -s expectations ] || echo "asserts nothing"
  line=0
  while read -r key text; do
    [ "$key" = "then" ] || line=0
    found=$(tail -n +$((line + 1)) output | grep -n -F -e "$text" | sed 's/:.*//;q')
    line=$((line + ${found:-0}))
    case $key,$found in
      has,) echo "the output lacks: $text" && return ;;
      then,) echo "the output after line $line lacks: $text" && return ;;
      lacks,?*) echo "the output has: $text" && return ;;
    esac
  done <expectations
}

# A test of a pass must fail when that pass is skipped, unless it shows the pass declining to act.
test_pass() {
  capture_fecho
  expect_status 0
  unmet=$(unmet_expectation)
  [ -z "$unmet" ] || fail "$unmet"
  pass=$(basename "$(dirname "$file")")
  [ -z "$(directive declines)" ] || return 0
  skippable_passes | grep -q -x -e "$pass" || return 0
  eval "capture \"\$FECHO\" $(directive fecho) --skip $pass \"\${file##*/}\""
  expect_status 0
  [ -n "$(unmet_expectation)" ] || fail "passes even with --skip $pass"
}

test_cli() { limited sh "$file"; }

test_unit() { limited "$TEST_BUILD/tests/${name%.c}"; }

# The subshell stands alone, because `set -e` is ignored in anything that is tested.
set +e
(
  set -e
  cd "$work"
  "test_${name%%/*}"
) </dev/null >"$work.log" 2>&1
result=$?
set -e

if [ $result -eq 0 ]; then
  echo passed >>"$TEST_SCRATCH/verdicts"
elif [ $result -eq $NOT_FOR_TARGET ] || { [ $result -eq $SKIP ] && [ -z "${CI:-}" ]; }; then
  echo skipped >>"$TEST_SCRATCH/verdicts"
  echo "SKIP $name: $(tail -n 1 "$work.log")"
else
  printf 'FAIL %s\n%s\n' "$name" "$(head -n 20 "$work.log" | cut -c 1-200 | sed 's/^/    /')"
fi
rm -rf "$work" "$work".*
