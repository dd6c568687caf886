#!/bin/sh
# `emit ssa` and `emit asm` show the target that --target names, or say that it has no such stage.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

echo 'let[@inline never] second (_, y) = y let () = exit (second (Sys.opaque_identity (1, 2)))
let _kept : int * int -> int = Sys.opaque_identity second' >t.ml
shows() {
  "$FECHO" emit "$1" --target "$2" t.ml >listing
  grep -q -F -e "$3" listing || fail "emit $1 for $2 lacks $3: $(cat listing)"
}
shows ssa x86-64 'fixed.64'
shows ssa mips 'fixed.32'
shows asm x86-64 '%rax'
shows asm mips 'jr '
if grep -q 'The library' listing; then fail "the library is listed without --all"; fi
refuses 'The wasm target has no stage asm' "$FECHO" emit asm --target wasm t.ml
refuses 'There is no target called z80' "$FECHO" emit ssa --target z80 t.ml
