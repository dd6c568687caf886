(* fecho: emit core -O --verify *)
(* has: opaque(v) *)
let watch weak n =
  let held = ref n in
  Weak.set weak 0 (Some held);
  Gc.full_major ();
  print_int (Bool.to_int (Weak.check weak 0));
  held
let () = ignore (watch (Weak.create 1) (read_int ()))
