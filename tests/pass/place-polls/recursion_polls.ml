(* fecho: emit core --verify *)
(* has: poll *)
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let () = Sys.catch_break true; print_int (fib 30)
