(* A 5" disk. *)
let x = 1
