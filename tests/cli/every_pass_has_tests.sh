#!/bin/sh
# Each pass that can be skipped has a test in which it acts, and one in which it must not.
set -eu

# shellcheck source=tests/lib/passes.sh
. "$TEST_ROOT/lib/passes.sh"

skippable_passes >passes
grep -q -x inline passes
grep -q -x hoist passes
while read -r pass; do
  grep -L '^(\* declines: ' "$TEST_ROOT/pass/$pass"/*.ml >acting || true
  grep -l '^(\* declines: ' "$TEST_ROOT/pass/$pass"/*.ml >declining || true
  if [ ! -s acting ] || [ ! -s declining ]; then
    echo "tests/pass/$pass needs a test of each kind"
    exit 1
  fi
done <passes
