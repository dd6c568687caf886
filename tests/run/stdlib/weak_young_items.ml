(* A weak pointer follows a young block that lives, and lets go of one that does not. *)
let () =
  let weak = Weak.create 2 and held = Sys.opaque_identity (Bytes.make 3 'a') in
  Weak.set weak 0 (Some held);
  Weak.set weak 1 (Some (Sys.opaque_identity (Bytes.make 3 'b')));
  Gc.minor ();
  Printf.printf "%b\n" (Option.get (Weak.get weak 0) == held);
  Gc.full_major ();
  Printf.printf "%b %b\n" (Weak.check weak 0) (Weak.check weak 1);
  ignore (Sys.opaque_identity held)
