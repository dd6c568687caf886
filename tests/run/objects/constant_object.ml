(* An object may be reachable only through a constant, where its id is known early. *)
let first = ref (object method text = "first" end)
let () = print_endline (Sys.opaque_identity first).contents#text
