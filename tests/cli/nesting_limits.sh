#!/bin/sh
# Nesting up to the documented limits is checked, and past them it is refused where it happens.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

repeat() { awk -v count="$1" -v text="$2" 'BEGIN { while (count-- > 0) printf "%s", text }'; }

# nest COUNT START OPENER MIDDLE CLOSER
nest() { { printf '%s' "$2" && repeat "$1" "$3" && printf '%s' "$4" && repeat "$1" "$5"; } >deep.ml; }

nest 9999 'let x = ' '(' 1 ')'
prints 'val x : int' "$FECHO" check -i deep.ml
nest 20000 'let x = ' 'let _ = 1 in ' 1 ''
prints 'val x : int' "$FECHO" check -i deep.ml

too_deep() {
  nest 260000 "$@"
  refuses 'more than' "$FECHO" check deep.ml
  grep -q '^File "deep.ml", line 1' stderr
  [ "$(wc -c <stderr)" -lt 1000 ] || fail "the message quotes the whole line"
}

too_deep 'let x = ' '(' 1 ')'
too_deep 'let x = ' '1 + ' 1 ''
too_deep 'let x = ' '- ' 1 ''
too_deep 'let x = ' '' r '.f'
too_deep 'let x = ' 'M.' x ''
too_deep 'let ' 'Some ' 'x = y' ''
too_deep 'let f = ' 'fun _ -> ' 1 ''
too_deep 'let x = f' ' 1' '' ''
too_deep 'let x' ' as y' ' = 1' ''
too_deep 'type t = ' '' int ' list'
too_deep 'type t = ' 'int -> ' int ''
too_deep 'module M = ' '' F '(X)'
too_deep '' 'module M = struct ' '' ' end'
