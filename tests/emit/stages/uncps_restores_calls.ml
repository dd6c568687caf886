(* fecho: emit uncps *)
let rec length = function [] -> 0 | _ :: rest -> 1 + length rest
let mean total list = try total / length list with Division_by_zero -> 0
let rec last = function [] -> raise Not_found | [x] -> x | _ :: rest -> last rest
let () = print_int (mean (last [4; 6]) [1; 2])
