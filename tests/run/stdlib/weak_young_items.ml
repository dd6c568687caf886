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

(* Data lives by its key, which may itself be data, and dies with it. *)
let[@inline never] chain first =
  let link key =
    let e = Ephemeron.K1.create () and data = ref (!key + 1) in
    Ephemeron.K1.set_key e key; Ephemeron.K1.set_data e data; e, data
  in
  let a, second = link first in
  let b, third = link second in
  [ fst (link third); a; b; fst (link (ref 0)) ]

let () =
  let first = Sys.opaque_identity (ref 1) in
  let links = chain first in
  Gc.minor ();
  Gc.full_major ();
  List.iter (fun e -> print_int !(Option.value (Ephemeron.K1.get_data e) ~default:(ref 0))) links;
  print_newline ();
  ignore (Sys.opaque_identity first)
