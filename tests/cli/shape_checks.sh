#!/bin/sh
# Under --verify a program asserts the shapes that the optimiser relied on. Unmarshalling at the
# wrong type is a lie that the compiler cannot see.
set -eu

# expect_caught EXPECTATION PLACE CODE [OPTION...]
expect_caught() {
  expectation=$1
  place=$2
  printf '%s\n' 'let forge x = Marshal.from_string (Marshal.to_string x []) 0' \
    'let same x y = x = y' 'let first a = Array.unsafe_get a 0' "$3" >main.ml
  shift 3
  status=0
  "$FECHO" run --verify "$@" main.ml >out 2>err || status=$?
  [ "$status" -eq 2 ]
  grep -q "wrong shape at $place: the compiler relied on $expectation" err
}

expect_caught 'a string' 'main.ml, line 2' 'let () = print_int (Bool.to_int (same (forge 0) "text"))'
expect_caught 'a float' 'main.ml, line 2' 'let () = print_int (Bool.to_int (same (forge "text") 1.5))'
expect_caught 'a boxed integer' 'main.ml, line 2' 'let () = print_int (Bool.to_int (same (forge 1.5) 1L))'
expect_caught 'a block of values' 'main.ml, line 2' 'let () = print_int (Bool.to_int (same (forge (ref 1)) (1, 2)))'
expect_caught 'a block of flat floats' 'main.ml, line 3' 'let () = print_float (first (forge [| "text" |]))'
expect_caught 'an immediate' '.*' 'let () = print_int (forge "text")'
expect_caught 'an immediate' '.*' 'let () = print_int (forge "text")' -O0
expect_caught 'an immediate' '.*' 'let () = print_int (forge "text")' --machine

"$FECHO" emit asm --verify main.ml | grep -q fecho_check_shape
for options in '' '--verify --skip check-shapes'; do
  # shellcheck disable=SC2086
  if "$FECHO" emit asm $options main.ml | grep -q fecho_check_shape; then exit 1; fi
done
