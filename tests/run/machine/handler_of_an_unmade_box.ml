(* Only the making of a box could raise here, and the machine makes none. *)
let[@inline never] low_bits a b =
  try Int32.to_int (Int32.logor a b) with Failure why -> String.length why

let[@inline never] nested a =
  try Int64.to_int (Int64.neg a)
  with Failure why -> (match why with "" -> 1 | _ -> String.length why) + 1

let () = Printf.printf "%d %d\n" (low_bits 3l 16l) (nested 4L)
