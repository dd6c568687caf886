(* fecho: emit core -O --verify *)
(* lacks: block[ *)
let rec fib n = if n = 0 then (n, n + 1) else let a, b = fib (n - 1) in (b, a + b)
let[@inline never] half n = if n mod 2 = 0 then Some (n / 2) else None
let () = match half (fst (fib (Sys.opaque_identity 7))) with Some n -> print_int n | None -> ()
