#!/bin/sh
# Colour and progress appear on a terminal, and only there.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need script

escape=$(printf '\033')
on_terminal() { TERM=xterm script -q -e -c "$1" /dev/null </dev/null >screen; }

echo 'let x = y' >wrong.ml
on_terminal "NO_COLOR= '$FECHO' check wrong.ml" || true
grep -q "$escape.1;31mError" screen
on_terminal "NO_COLOR=1 '$FECHO' check wrong.ml" || true
grep -q '^Error' screen
refuses Unbound "$FECHO" check wrong.ml
if grep -q "$escape" stderr; then fail "colour in a file"; fi

printf '#!/bin/sh\nsleep 2\nexec cc "$@"\n' >slow_cc
chmod +x slow_cc
echo 'let () = ()' >main.ml
on_terminal "FECHO_CC=./slow_cc CC=./slow_cc '$FECHO' build main.ml"
grep -q 'fecho: running the C toolchain' screen
prints "${escape}[K" tail -c 3 screen
