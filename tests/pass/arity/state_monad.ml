(* fecho: emit closures -O --verify --skip check-shapes *)
(* lacks: closure( *)
(* lacks: apply *)
let bind m f s = let x, s = m s in f x s
let rec count n = if n = 0 then fun s -> (0, s) else bind (fun s -> (n, s + 1)) (fun _ -> count (n - 1))
let () = print_int (snd (count (read_int ()) 0))
