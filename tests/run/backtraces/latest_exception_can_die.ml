(* Under `fecho run` the latest exception is noted for its backtrace, which must not keep it. *)
exception Carries of int ref

let[@inline never] throw payload = raise (Carries payload)

let[@inline never] raise_and_forget seen collect =
  let payload = ref (Sys.opaque_identity 1) in
  Weak.set seen 0 (Some payload);
  try throw payload with Carries _ as exn -> collect (); ignore (Sys.opaque_identity exn)

let () =
  let seen = Weak.create 1 in
  raise_and_forget seen ignore;
  Gc.full_major ();
  Printf.printf "%b\n" (Weak.check seen 0);
  raise_and_forget seen Gc.compact;
  Gc.full_major ();
  Printf.printf "%b\n" (Weak.check seen 0)
