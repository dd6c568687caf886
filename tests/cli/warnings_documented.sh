#!/bin/sh
# docs/warnings.md lists exactly the warnings that the compiler gives.
set -eu
root=$TEST_ROOT/..

find "$root/src" -name '*.c' -exec cat {} + | tr -c 'A-Z_' '\n' | grep '^WARNING_' | sort -u >used
sed -n 's/^ *X(\([A-Z_]*\), *\([0-9]*\),.*/WARNING_\1 \2/p' "$root/src/base/warning.h" |
  while read -r name number; do
    if grep -q -x "$name" used; then echo "$number"; fi
  done >given
sed -n 's/^| \([0-9][0-9]*\) |.*/\1/p' "$root/docs/warnings.md" | diff given -
