(* fecho: emit ast --dot *)
let x = f "a"
