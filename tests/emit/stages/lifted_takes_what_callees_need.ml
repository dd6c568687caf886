(* fecho: emit lifted *)
let limit = Sys.opaque_identity 10

let outer a b =
  let uses_a x = x + a in
  let rec even n = if n = 0 then uses_a limit else odd (n - 1)
  and odd n = if n = 0 then b else even (n - 1) in
  even 4

let () = print_int (outer 1 2)
