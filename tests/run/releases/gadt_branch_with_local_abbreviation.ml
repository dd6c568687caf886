(* Two names for one type are not ambiguous just because an equation is in scope. *)
type _ kind = Count : int kind

let pick (type k) (kind : k kind) (given : k) use_given =
  let module Saved = struct type t = k let value : t = given end in
  match kind with Count -> if use_given then given else Saved.value

let () = Printf.printf "%d\n" (pick Count 8 false)
(* fecho: --ocaml 5.3 *)
