#!/bin/sh
# Units are found by name, checked against their interfaces, and run after those that they use.
set -eu

prints() {
  expected=$1
  shift
  [ "$("$FECHO" run --machine "$@")" = "$expected" ]
}

refuses() {
  status=0
  "$FECHO" check "$2" 2>errors || status=$?
  [ $status -eq 2 ]
  grep -qF "$1" errors
}

echo 'let () = print_string "base " let value = 1 let hidden = 2' >base.ml
echo 'val value : int' >base.mli
echo 'let () = print_string "effect "' >noisy.ml
echo 'type t = Small | Large' >kinds.mli
echo 'open Noisy let Kinds.(Small | Large) = Kinds.Small let () = print_int Base.value' >main.ml
prints 'effect base 1' main.ml
prints 'base effect 1' base.ml noisy.ml main.ml

# Two units may need each other if one needs only the other's types.
echo 'type t = int val show : t -> unit' >upper.mli
echo 'type t = int let show = print_int let () = show (Lower.next 1)' >upper.ml
echo 'let next (n : Upper.t) = n + 1' >lower.ml
prints 2 upper.ml

# A user's unit shadows the library's, except within itself and within the library.
mkdir shadow
echo 'let length items = 10 * List.length items' >shadow/list.ml
echo 'let () = print_int (List.length [ () ] + Array.length (Array.of_list [ () ]))' >shadow/main.ml
prints 11 shadow/main.ml

echo 'let secret = Base.hidden' >peek.ml
refuses 'base.mli does not export it' peek.ml

echo 'let x = Pong.y' >ping.ml
echo 'let y = Ping.x' >pong.ml
refuses 'ping.ml -> pong.ml -> ping.ml' ping.ml
echo 'val x : int' >ping.mli
echo 'val y : int' >pong.mli
refuses 'ping.ml -> pong.ml -> ping.ml' ping.ml

echo 'val x : string' >wrong.mli
echo 'let x = 1' >wrong.ml
refuses 'wrong.ml does not match the interface wrong.mli' wrong.ml

echo 'val x : int' >promise.mli
echo 'let y = Promise.x' >believer.ml
refuses 'no implementation' believer.ml
