#!/bin/sh
# `fecho inspect` reads the label of each kind of program, even a stripped one.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

echo 'let n = 1' >helper.ml
echo 'let () = print_int Helper.n' >main.ml
label() { printf 'made by: %s\noptions: %s\nunits: Helper Main' "$("$FECHO" --version)" "$1"; }
"$FECHO" build main.ml --unsafe
strip main
prints 1 ./main
prints "$(label '-O --unsafe')" "$FECHO" inspect main
"$FECHO" build main.ml --target mips -O0 -w -a
prints "$(label -O0)" "$FECHO" inspect main.s

head -c 200 main >short
for other in short main.ml "$FECHO"; do
  status=0
  "$FECHO" inspect "$other" >verdict || status=$?
  [ $status -eq 1 ]
  grep -q 'was not made by fecho' verdict
done
