(* fecho: emit core -O --verify --skip shrink --skip inline *)
(* declines: no shape decides it *)
(* has: less( *)
(* lacks: mutable_block[ *)
let root = [ read_int () ]
let rec f = function [] -> [] | id :: rest -> (id < root) :: f rest
let _ = Sys.opaque_identity [ f ]
