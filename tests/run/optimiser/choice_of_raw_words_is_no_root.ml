(* One side has the bits of a tagged integer, and the other those of an address. *)
let[@inline never] churn () = Sys.opaque_identity (List.init 200_000 Fun.id) |> List.length

let[@inline never] choose x c (y : int64) =
  let other = Int64.add y 8L in
  let word = if c then Int64.add (Int64.mul 2L (Int64.of_int x)) 1L else other in
  let low = if Int64.logand word 3L = 1L then 1 else 0 in
  let n = churn () in
  Gc.full_major ();
  Int64.add word (Int64.of_int (n + low))

let () =
  List.iter
    (fun (c, y) -> Printf.printf "%Ld\n" (choose (Sys.opaque_identity 2) c y))
    [ (true, 0L); (false, 0L); (false, 0x7000_0000_0000L) ]
