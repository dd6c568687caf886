#!/bin/sh
# The same program built twice gives the same bytes.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

echo 'let () = List.iter (Printf.printf "%d") (List.sort compare [2; 1])' >main.ml
mkdir elsewhere
"$FECHO" build main.ml -o first
TMPDIR=$PWD/elsewhere "$FECHO" build main.ml -o second
cmp first second
prints 12 ./second
