(* fecho: emit defun *)
let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest
let scale n list = map (fun x -> n * x) list
let () = ignore (Sys.opaque_identity (map (fun x -> x + 1) (scale 2 [1])))
