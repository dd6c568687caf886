(* A long type is cut down to the way to the difference. *)
type 'a table = (string, 'a) Hashtbl.t
let row x = ([ (1, "", 1.) ], [| Some (1, 1.) |], (fun (a : int table) -> a), x)
let grid x = (row 1., row "", row x, row 'c')

let same = grid 1 = grid true
