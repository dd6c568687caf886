(* The record is returned only to keep its field alive. *)
type holder = { held : int ref; size : int }

let watch weak n =
  let holder = { held = ref n; size = n } in
  Weak.set weak 0 (Some holder.held);
  Gc.full_major ();
  Printf.printf "%d %b\n" holder.size (Weak.check weak 0);
  holder

let () = for i = 1 to 2 do ignore (watch (Weak.create 1) i) done
