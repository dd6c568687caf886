(* fecho: emit ssa *)
(* declines: the test makes a call *)
(* has: in loop *)
(* then: call  *)
(* then: store values *)
let f g r = while g () do incr r done
let _ = Sys.opaque_identity [ f ]
