(* fecho: emit ssa *)
(* has: & 1 *)
(* then: in loop *)
(* then: & 1 *)
let rec f (x : int) = function [] -> false | y :: rest -> x = y || f x rest
let _ = Sys.opaque_identity [ f ]
