(* fecho: emit ssa *)
(* has: function f *)
(* then: store values *)
(* lacks: barrier *)
type counter = { mutable count : int }
let f (a : int array) counter (r : int ref) x =
  a.(0) <- x;
  counter.count <- x;
  r := x
let _ = Sys.opaque_identity (f, (Obj.magic "sentinel" : int))
