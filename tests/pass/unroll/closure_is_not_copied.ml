(* fecho: emit core -O --verify *)
(* declines: the body defines a function *)
(* has: if n < 2 *)
(* lacks: n1 < 2 *)
let rec count n =
  if n < 2 then n else 1 + count (Sys.opaque_identity (fun () -> n - 1) ())
let () = print_int (count (read_int ()))
