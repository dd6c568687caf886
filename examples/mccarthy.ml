(* McCarthy's 91 function. Of its two recursive calls, one is a tail call. *)

let rec mc91 n = if n > 100 then n - 10 else mc91 (mc91 (n + 11))

let () = print_endline (string_of_int (mc91 99))
