#!/bin/sh
# -w chooses warnings by number, range, letter and name, and can make them errors.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

echo 'let f unused = let x = 1 in function Some y -> y' >w.ml

reports() {
  numbers=$1
  shift
  prints '' "$FECHO" check w.ml "$@"
  found=$(sed -n 's/^Warning \([0-9]*\).*/\1/p' stderr | sort -n | xargs)
  [ "$found" = "$numbers" ] || fail "$* reports $found, not $numbers"
}

reports '8 26'
reports '' -w -a
reports '26 27' -w +27-8
reports 8 -w -20..30
reports '8 27' -w yZ
reports 26 -w -partial-match
reports 8 -w -a -w +8
refuses 'Error (warning 8 [partial-match])' "$FECHO" build -w @8 w.ml
[ ! -e w ]
