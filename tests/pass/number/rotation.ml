(* fecho: emit ssa *)
(* has: rotate32 *)
(* lacks: shl *)
let f (g : int32 -> unit) x =
  g Int32.(logor (shift_left x 5) (shift_right_logical x 27))
let _ = Sys.opaque_identity [ f ]
