#!/bin/sh
# gdb stops at a line of OCaml, and shows the calls that led there.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need gdb
[ "$(uname -sm)" = "Linux x86_64" ] || { echo "needs x86-64 Linux"; exit 77; }

cat >main.ml <<'END'
let[@inline never] inner x =
  x * Sys.opaque_identity 3
let[@inline never] outer x = 1 + inner x
let () = print_int (outer (Array.length Sys.argv))
END
"$FECHO" build main.ml
gdb -nx -q -batch -ex 'break main.ml:2' -ex run -ex backtrace ./main >session 2>&1
cat session
grep -q '^#0 .*Main\.inner.* at main.ml:2' session
grep -q '^#1 .*Main\.outer.* at main.ml:3' session
