(* In each of these the optimiser knows the field already, and must read it all the same. *)
type handle = { slot : int }

let is_open = Array.make 8 false
let release handle = is_open.(handle.slot) <- false

let acquire slot =
  let handle = { slot } in
  is_open.(slot) <- true;
  Gc.finalise release handle;
  handle

let[@inline never] made_in_sight () =
  let handle = acquire 0 in
  Gc.full_major ();
  is_open.(handle.slot)

let[@inline never] read_twice queue =
  let handle = Queue.pop queue in
  let before = is_open.(handle.slot) in
  Gc.full_major ();
  before && is_open.(handle.slot)

let[@inline never] read_in_a_loop queue =
  let handle = Queue.pop queue and times_open = ref 0 in
  for _ = 1 to 300 do
    if is_open.(handle.slot) then incr times_open;
    ignore (Sys.opaque_identity (Array.make 10_000 0))
  done;
  !times_open = 300

let registrar = ref (fun (_ : handle list) -> ())

let[@inline never] registered_out_of_sight slot =
  let handle = { slot } in
  is_open.(slot) <- true;
  !registrar [ handle ];
  Gc.full_major ();
  is_open.(handle.slot)

let () =
  registrar := List.iter (Gc.finalise release);
  let queue = Queue.create () in
  let show = Printf.printf "%b\n" in
  show (made_in_sight ());
  Queue.add (acquire 1) queue;
  show (read_twice queue);
  Queue.add (acquire 2) queue;
  show (read_in_a_loop queue);
  show (registered_out_of_sight (Sys.opaque_identity 3));
  ignore (acquire 4);
  Gc.full_major ();
  show (Array.mem true is_open)
