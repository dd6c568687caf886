(* fecho: emit core -O --verify *)
(* has: apply *)
let rec count n k = if n = 0 then k 0 else count (n - 1) (fun m -> k (m + 1))
let () = count (read_int ()) print_int
