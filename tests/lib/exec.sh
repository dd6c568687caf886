#!/bin/sh
# For tests of `fecho exec` to source.

# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
need ocamlopt

# builds ARG...: `fecho exec` succeeds with those arguments, and has nothing to say.
builds() {
  "$FECHO" exec "$@" >stdout 2>stderr || fail "fecho exec $* failed: $(cat stdout stderr)"
  ! grep -q '^fecho:' stdout stderr || fail "fecho exec $* says: $(cat stdout stderr)"
}

# says TEXT ARG...: `fecho exec` succeeds with those arguments, and its message holds that text.
says() {
  wanted=$1
  shift
  "$FECHO" exec "$@" >stdout 2>stderr || fail "fecho exec $* failed: $(cat stdout stderr)"
  grep -q -F -e "$wanted" stderr || fail "fecho exec $* does not say $wanted: $(cat stderr)"
}

from_fecho() { "$FECHO" inspect "$1" >label || fail "$1 is not fecho's"; }

from_ocamlopt() {
  status=0
  "$FECHO" inspect "$1" >label || status=$?
  [ $status -eq 1 ] || fail "fecho inspect $1 exits with $status, not 1"
}
