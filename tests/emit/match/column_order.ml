(* fecho: emit match *)
(* Every row needs z, so it is tested first. *)
let choose x y z =
  match x, y, z with
  | true, true, 0 -> 1
  | _, false, 1 -> 2
  | false, _, 2 -> 3
  | _ -> 4
