(* fecho: emit ssa *)
(* declines: the counts do not add up to the width *)
(* has: shl *)
(* lacks: rotate *)
let f (g : int32 -> unit) x =
  g Int32.(logor (shift_left x 5) (shift_right_logical x 26))
let _ = Sys.opaque_identity [ f ]
