(* fecho: emit machine *)
(* has: jump by *)
type day = Mon | Tue | Wed | Thu | Fri
let hours = function Mon -> 8 | Tue -> 7 | Wed -> 4 | Thu -> 9 | Fri -> 5
let () = List.iter (fun d -> print_int (hours d)) [ Mon; Tue; Wed; Thu; Fri ]
