(* fecho: emit ssa *)
(* has: function f *)
(* then: return w *)
(* then: call  *)
(* then: return w *)
let f g c = 1 + (if c then g 1 else g 2)
let _ = Sys.opaque_identity [ f ]
