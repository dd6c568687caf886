(* The choice is made while `knot` is still blank. *)
let[@inline never] tie c n =
  let rec knot : int * (unit -> int) =
    let chosen = if c then knot else (n + 1, fun () -> 0) in
    (n, fun () -> fst chosen)
  in
  snd knot ()

let () = List.iter (fun c -> Printf.printf "%d\n" (tie c (Sys.opaque_identity 41))) [ true; false ]
