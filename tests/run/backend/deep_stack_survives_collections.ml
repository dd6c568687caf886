(* Old frames are skipped by minor collections, yet keep their values when the stack shrinks by
   returning or by raising, grows again, and meets full collections. *)
exception Unwind of int

let rec descend depth at_bottom =
  if depth = 0 then at_bottom ()
  else
    let kept = ref depth in
    let below =
      if depth mod 1000 <> 0 then descend (depth - 1) at_bottom
      else
        try descend (depth - 1) at_bottom with
        | Unwind 0 -> descend 700 (fun () -> Gc.minor (); 5)
        | Unwind n -> Gc.minor (); raise (Unwind (n - 1))
    in
    if depth mod 333 = 0 then Gc.minor ();
    (Sys.opaque_identity kept).contents + below

let () =
  List.iter
    (fun at_bottom -> Printf.printf "%d\n" (descend 20_000 at_bottom))
    [ (fun () -> Gc.minor (); 1);
      (fun () -> Gc.full_major (); Gc.full_major (); 2);
      (fun () -> Gc.minor (); raise (Unwind 0));
      (fun () -> Gc.minor (); raise (Unwind 7)) ]
