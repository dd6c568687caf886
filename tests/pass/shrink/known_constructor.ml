(* fecho: emit core -O --verify --skip inline *)
(* has: 42 *)
(* lacks: block[ *)
(* lacks: is_int *)
let () =
  match Some (Sys.opaque_identity 7, 6 * 7) with
  | None -> ()
  | Some (_, n) -> ignore (Sys.opaque_identity n)
