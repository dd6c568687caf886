(* fecho: emit asm --verify --skip check-shapes *)
(* lacks: fecho_poll *)
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let () = Sys.set_signal Sys.sigpipe Signal_ignore; print_int (fib (read_int ()))
