(* Since OCaml 5.1, the unnamed row variable of a polymorphic field is quantified too. *)
type reader = { first : 'a. [< `One of 'a | `Two of 'a * 'a ] -> 'a }

let r = { first = (function `One x -> x | `Two (x, _) -> x) }

let () = Printf.printf "%d %s\n" (r.first (`One 1)) (r.first (`Two ("a", "b")))
(* fecho: --ocaml 5.3 *)
