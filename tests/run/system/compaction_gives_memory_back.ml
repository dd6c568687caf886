let finalised = ref 0

let[@inline never] scatter count =
  let all = Array.init count (fun i -> let text = string_of_int i in fun () -> text) in
  Gc.full_major ();
  Array.init (count / 1000) (fun i -> all.(i * 1000))

let () =
  let kept = scatter 300_000 in
  let weak = Weak.create 2 and watched = ref (Some (Bytes.make 3 'w')) in
  Weak.set weak 0 (Some kept.(7));
  Option.iter (Gc.finalise (fun bytes -> finalised := Bytes.length bytes)) !watched;
  let before = Gc.stat () in
  Gc.compact ();
  let after = Gc.stat () in
  Printf.printf "%b %b %b\n" (after.heap_words < before.heap_words / 4)
    (after.compactions > before.compactions)
    (after.heap_words = after.live_words + after.free_words + after.fragments);
  Printf.printf "%b %s %b\n" (after.live_blocks >= 600 && after.live_blocks < 2000)
    (kept.(299) ()) (Option.get (Weak.get weak 0) == kept.(7));
  watched := None;
  Gc.full_major ();
  Printf.printf "%d\n" !finalised;
  (* A larger nursery is collected less often. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 262_144; space_overhead = 200 };
  Gc.minor ();
  let collections = (Gc.quick_stat ()).minor_collections in
  for i = 1 to 100_000 do ignore (Sys.opaque_identity (ref i)) done;
  Printf.printf "%d %b\n" (Gc.get ()).space_overhead
    (Sys.getenv_opt "FECHO_GC_STRESS" <> None || (Gc.quick_stat ()).minor_collections = collections)
