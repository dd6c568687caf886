(* fecho: emit asm *)
(* has: mulsd *)
(* lacks: movsd *)
let rec depth = function [] -> 0 | _ :: rest -> 1 + depth rest
let f l n = let x = float n in truncate (x *. float (depth l) *. x)
let _ = Sys.opaque_identity [ f ]
