#!/bin/sh
# The toplevel answers a session from a pipe, and goes on after each kind of failure.
set -eu
session=$TEST_ROOT/cli/repl/session

echo 'let twice n = 2 * n' >helper.ml
printf 'let first = 1\nlet second = failwith "stop"\nlet third = 3\n' >used.ml
export FECHO_STACK=1M
"$FECHO" repl <"$session.in" >out 2>errors
diff "$session.out" out
[ "$(grep -c '^Error' errors)" -eq 4 ]
FECHO_GC_STRESS=1 "$FECHO" repl <"$session.in" 2>errors | diff "$session.out" -

for stage in $(echo '#help;;' | "$FECHO" repl | sed -n 's/^Stages: //p'); do
  printf 'let k = 2;;\nlet chosen = function [] -> k | n :: _ -> n;;\n#emit %s;;\n' "$stage" |
    "$FECHO" repl >out 2>errors
  [ ! -s errors ]
  [ "$(wc -l <out)" -gt 2 ]
done

echo '#use "itself.ml";;' >itself.ml
"$FECHO" repl <itself.ml 2>errors
grep -q 'nested too deeply' errors

status=0
echo 'exit 3;;' | "$FECHO" repl || status=$?
[ $status -eq 3 ]
