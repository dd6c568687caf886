(* fecho: emit core -O --verify *)
(* declines: the recursion replaces the function *)
(* has: apply *)
let rec count n k = if n = 0 then k 0 else count (n - 1) (fun m -> k (m + 1))
let () = count (read_int ()) print_int
