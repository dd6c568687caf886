(* fecho: check --error-format json *)
let s = "\q"
let x = ("é"
