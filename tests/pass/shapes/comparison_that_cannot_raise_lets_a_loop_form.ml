(* fecho: emit core -O --verify --skip shrink --skip inline *)
(* has: mutable_block[ *)
module Id : sig type t val root : t end = struct type t = int let root = read_int () end
let rec f = function [] -> [] | id :: rest -> (id < Id.root) :: f rest
let _ = Sys.opaque_identity [ f ]
