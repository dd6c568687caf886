(* Passing a value to Sys.opaque_identity is a use of it, even if the result is ignored. *)
let[@inline never] is_kept_until_last_use n =
  let key = ref n and table = Weak.create 1 in
  Weak.set table 0 (Some key);
  Gc.full_major ();
  let before = Weak.check table 0 in
  ignore (Sys.opaque_identity key);
  Gc.full_major ();
  Printf.printf "%b %b\n" before (Weak.check table 0)

let () = is_kept_until_last_use (Array.length Sys.argv)
