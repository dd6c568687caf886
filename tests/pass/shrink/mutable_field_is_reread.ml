(* fecho: emit core -O --verify *)
(* declines: the field may have changed *)
(* has: mutable_block[ *)
let[@inline never] run () =
  let cell = ref (read_int ()) in
  ignore (Sys.opaque_identity cell);
  print_int !cell
let () = run (); run ()
