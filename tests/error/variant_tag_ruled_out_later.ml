(* The match allows `B, which the annotation then takes away. *)
let f x = ignore (match x with `A | `B -> 1); ignore (x : [ `A ])
