(* Obj.set_field plants a dummy as well as Obj.magic does. *)
let mem key keys = Array.exists (fun x -> x = key) keys

let () =
  let keys = [| "a"; "b" |] in
  Obj.set_field (Obj.repr keys) 0 (Obj.repr 0);
  Printf.printf "%b %b\n" (mem "b" keys) (mem "c" keys)
