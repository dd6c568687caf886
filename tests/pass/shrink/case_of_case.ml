(* fecho: emit core -O --verify --skip inline *)
(* lacks: block[ *)
let () =
  let n = Sys.opaque_identity 7 in
  match if n > 0 then Some (n + 1) else if n < -9 then Some 3 else None with
  | Some m -> print_int m; print_int m
  | None -> print_int n; print_newline ()
