(* A pattern may name a type that the constructor's index brings in. *)
type _ query = First : 'e list -> 'e option query

let answer (type r) (q : r query) : r =
  match q with First (type e) (items : e list) -> (List.nth_opt items 0 : e option)

let () = match answer (First [ "a"; "b" ]) with Some s -> print_endline s | None -> ()
(* fecho: --ocaml 5.3 *)
