#!/bin/sh
# What each release accepts, and what the default language does.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

check() {
  echo "$1" >main.ml
  shift
  "$FECHO" check -w -a "$@" main.ml
}

# came PREVIOUS RELEASE PROGRAM
came() {
  refuses Error check "$3" --ocaml "$1"
  prints '' check "$3" --ocaml "$2"
}

# The same, for what the default language has too.
added() {
  came "$@"
  prints '' check "$3"
}

# went PREVIOUS RELEASE PROGRAM
went() {
  prints '' check "$3"
  prints '' check "$3" --ocaml "$1"
  refuses Error check "$3" --ocaml "$2"
}

eq="type (_, _) eq = Eq : ('a, 'a) eq"
added 4.13 4.14 "module type S = sig val id : 'a. 'a -> 'a end"
added 4.13 4.14 "type t = C : 'a. 'a -> t"
added 5.0 5.1 "type t = { f : 'a. [< \`A of 'a ] -> 'a }"
added 5.0 5.1 'module type F = () -> sig end'
added 5.1 5.2 'let \#let = 1'
added 5.1 5.2 'type t = Int.(t list)'
added 5.1 5.2 'module M = struct type t = A end let rec f () = g A and g (x : M.t) = ()'
added 5.1 5.2 'external f : (char [@untagged]) -> int = "f" "g"'
added 5.2 5.3 'module type F = (X : sig end) -> sig end'
added 5.2 5.3 'type t = (int, int) continuation * int eff'
came 5.1 5.2 'let f () : int = while true do () done'
went 5.0 5.1 'module F (X : sig end) = X module M = F ()'
went 5.1 5.2 "$eq let f : type a. (a, int -> int) eq -> a = fun Eq x -> x"
went 5.1 5.2 'module type S = sig type t [@@immediate] end type t = (module S with type t = string)'
went 5.2 5.3 'let effect effect = match effect with effect -> effect'
went 5.2 5.3 "module M = struct type 'a t end type _ u = U : 'b M.t -> 'b M.t u
let f : type a. a M.t u -> a M.t = fun (U x) -> x"
refuses 'not among those before the dot' check "module type S = sig val f : 'a. 'a -> 'b end" --ocaml 4.14

handler='type _ eff += E : int eff let _ = try 1 with effect E, k -> 2'
refuses 'Effect handlers are not supported yet' check "$handler"
refuses 'Effect handlers are not supported yet' check "$handler" --ocaml 5.3
refuses 'Syntax error' check 'let _ = try 1 with effect E, k -> 2' --ocaml 5.2
refuses 'continuation' check 'let _ = match 1 with n -> n | effect _, k -> k'
