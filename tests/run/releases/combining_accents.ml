(* An accent may be part of its letter, or follow it. *)
let été = "one name"
let () = print_endline été
