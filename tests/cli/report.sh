#!/bin/sh
# --report lists each function with what was done to it and what it still costs.
set -eu
cat >main.ml <<'END'
let square x = x * x
let rec total acc = function [] -> acc | x :: rest -> total (acc + square x) rest
let[@inline never] pairs f n = [ Sys.opaque_identity f n; n ]
let () = print_int (total 0 (pairs square (read_int ())) + total 1 (pairs succ 2))
END
"$FECHO" build --report main.ml -o main 2>report
for line in 'main.ml:1: square' 'main.ml:2: total' 'inlined square' 'made total a loop' \
  '3:33: still calls an unknown function' 'still allocates a block of 2 fields'; do
  grep -qF "$line" report || { echo "missing: $line" && cat report && exit 1; }
done
