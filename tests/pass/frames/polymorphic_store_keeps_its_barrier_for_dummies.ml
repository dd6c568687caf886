(* fecho: emit ssa *)
(* has: function f *)
(* then: barrier *)
let put r x = r := x
let f (r : int ref) (x : int) = put r x
let _ = Sys.opaque_identity (f, (Obj.magic "sentinel" : int))
