#!/bin/sh
# Checks that each benchmark prints its .out file. Nothing is timed.
#   check.sh FECHO [OPTION...]
set -eu
fecho=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

passed=0 failed=0
for source in "$(dirname "$0")"/*.ml; do
  if "$fecho" build "$@" "$source" -o "$work/program" && "$work/program" >"$work/output" &&
    cmp "$work/output" "${source%.ml}.out"; then
    passed=$((passed + 1))
  else
    echo "FAIL $source"
    failed=$((failed + 1))
  fi
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
