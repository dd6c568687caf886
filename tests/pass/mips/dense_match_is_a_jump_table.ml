(* fecho: emit mips *)
(* has: la      $t9, jump_table_ *)
(* lacks: order_values *)
type command = Up | Down | Left | Right | Stop

let[@inline never] obey r = function
  | Up -> incr r
  | Down -> decr r
  | Left -> r := 2 * !r
  | Right -> r := !r / 2
  | Stop -> raise Exit

let () = obey (ref 0) (Sys.opaque_identity Up)
