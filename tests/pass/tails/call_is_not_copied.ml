(* fecho: emit ssa *)
(* declines: what follows makes a call *)
(* has: function f *)
(* then: jump b *)
(* then: jump b *)
(* then: call  *)
let f g c = 1 + g (if c then g 1 else g 2)
let _ = Sys.opaque_identity [ f ]
