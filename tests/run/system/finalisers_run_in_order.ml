let fresh n = Sys.opaque_identity (ref n)
let say text r = Printf.printf "%s %d\n" text !r

let[@inline never] last_registered_goes_first () =
  let blocks = List.map fresh [ 1; 2; 3 ] in
  List.iter (Gc.finalise (say "finalised")) blocks;
  Gc.full_major ();
  ignore (Sys.opaque_identity blocks)

let revived = ref None

let[@inline never] revive () =
  let block = fresh 4 in
  Gc.finalise (fun block -> revived := Some block) block;
  Gc.finalise_last (fun () -> print_endline "gone") block

let[@inline never] raises () = Gc.finalise (fun _ -> raise Exit) (fresh 5)
let[@inline never] dies_young () = Gc.finalise_last (fun () -> print_endline "young") (fresh 6)

let () =
  last_registered_goes_first ();
  Gc.full_major ();
  revive ();
  Gc.full_major ();
  Option.iter (say "revived") !revived;
  revived := None;
  Gc.full_major ();
  raises ();
  (try Gc.full_major () with Exit -> print_endline "raised");
  dies_young ();
  Gc.full_major ();
  List.iter
    (fun v -> try Gc.finalise ignore v with Invalid_argument text -> print_endline text)
    [ Obj.repr 1; Obj.repr (Sys.opaque_identity 1. +. 1.); Obj.repr (lazy (fresh 0)) ];
  (* Neither needs a call to the collector. *)
  let has_run = ref false and rings = ref 0 in
  Gc.finalise (fun _ -> has_run := true) (fresh 7);
  let alarm = Gc.create_alarm (fun () -> incr rings) in
  while not !has_run || !rings < 2 do ignore (Sys.opaque_identity (Array.make 10_000 0)) done;
  Gc.delete_alarm alarm;
  let before = !rings in
  Gc.full_major ();
  Printf.printf "%b\n" (!rings = before)
