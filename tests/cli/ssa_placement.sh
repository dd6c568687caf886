#!/bin/sh
# The passes that move SSA about put instructions in the right blocks, and leave the others alone.
set -eu

# compile SOURCE [OPTION...]: splits the SSA of `f` into the files entry, loop and all.
compile() {
  printf '%s\nlet _ = Sys.opaque_identity [ f ]\n' "$1" >case.ml
  shift
  "$FECHO" emit ssa --verify --skip check-shapes "$@" case.ml | sed -n '/^function f/,/^$/p' >all
  awk '/^  b/ { shown = /in loop/ } shown' all >loop
  awk '/^  b/ { shown = /b0/ } shown' all >entry
}

# expect COUNT TEXT FILE
expect() {
  [ "$(grep -c -- "$2" "$3")" = "$1" ] && return
  echo "expected $1 of '$2' in $3:"
  cat case.ml all
  exit 1
}

# hoist
product='let f (a : int array) x y = for i = 0 to 9 do a.(i) <- x * y done'
compile "$product"
expect 0 'mul' loop
expect 0 'load fixed' loop
compile "$product" --skip hoist
expect 1 'mul' loop
compile 'let f r (a : int array) = for i = 0 to 9 do a.(i) <- i; r := !r + 1 done'
expect 1 'load values' loop
compile 'let f (o : int option) a = for i = 0 to 9 do match o with Some x -> a.(i) <- x | None -> () done'
expect 1 'load fixed.64 .o' loop
compile 'let f (a : int array) d = for i = 0 to 9 do a.(i) <- i; a.(i) <- 100 / d done'
expect 1 'Division_by_zero\|!= 1 or raise' loop

# rotate and counters
search='let rec f (x : int) = function [] -> false | y :: rest -> x = y || f x rest'
compile "$search"
expect 2 '& 1' all
compile "$search" --skip rotate
expect 1 '& 1' all
compile "$product"
expect 1 'branch .* == 21' loop
compile "$product" --skip counters
expect 1 'branch .* == 19' loop

# sink-values
compile 'type t = { a : int; b : int } let f g { a; b } c = if c then g a else g (b + 1)'
expect 0 '\[[a-z.]*v2' entry
compile 'type t = { a : int; b : int } let f g { a; b } = if g 0 then print_int a else print_int b'
expect 2 '\[[a-z.]*v2' entry

# tails
returns='let f g c = 1 + (if c then g 1 else g 2)'
compile "$returns"
expect 2 return all
compile "$returns" --skip tails
expect 1 return all
