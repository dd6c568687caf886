#!/bin/sh
# Each example prints what it should: natively, and under `eval` if it is purely functional.
set -eu
examples=$TEST_ROOT/../examples

expect() {
  name=$1
  shift
  printf '%s\n' "$@" >"$name.out"
  echo 'The cat, the hat.' | "$FECHO" run "$examples/$name.ml" | diff "$name.out" -
}

expect curry 42
expect factorial 120 3628800
expect height 1000000
expect hello 'Hello, world!'
expect integrate 0.33333325
expect iterate 12 90
expect lookup none
expect mccarthy 91
expect merge '1;2;3;4;6;9;'
expect word_count '     2 the' '     1 cat' '     1 hat'

for name in curry factorial height hello integrate lookup mccarthy merge; do
  "$FECHO" eval "$examples/$name.ml" | diff "$name.out" -
done
for example in "$examples"/*.ml; do [ -f "$(basename "$example" .ml).out" ]; done
