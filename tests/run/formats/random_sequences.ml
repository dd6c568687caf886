let draw () =
  let show format f = for _ = 1 to 3 do Printf.printf format (f ()) done in
  show "%d " Random.bits;
  show "%d " (fun () -> Random.int 600_000_000);
  show "%d " (fun () -> Random.full_int 1_500_000_000);
  show "%d " (fun () -> Random.full_int max_int);
  show "%ld " (fun () -> Random.int32 1_500_000_000l);
  show "%Ld " (fun () -> Random.int64 5_000_000_000_000_000_000L);
  show "%nd " (fun () -> Random.nativeint 1000n);
  show "%h " (fun () -> Random.float 3.);
  show "%b " Random.bool;
  print_newline ()

let () =
  draw ();
  Random.init 42;
  let saved = Random.get_state () in
  for _ = 1 to 4 do draw () done;
  Random.set_state saved;
  draw ();
  Random.full_init (Array.init 70 (fun i -> -i));
  draw ();
  try ignore (Random.int 0) with Invalid_argument m -> print_endline m
