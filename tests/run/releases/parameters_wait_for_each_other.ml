(* Since 5.2 no parameter of a `fun` is matched until all are there, and no later `fun` delays it. *)
let say text = print_string text

let together (lazy ()) { contents = n } ?(d = say "d") () = d; n
let cases (lazy ()) = function () -> ()
let apart ?(d = say "D") () = fun () -> d
let nested (lazy ()) () = fun () -> ()

let () =
  let cell = ref 1 in
  let waiting = together (lazy (say "l")) cell in
  say "1"; cell := 2;
  print_int (waiting ());
  let waiting = cases (lazy (say "c")) in
  say "3"; waiting ();
  let waiting = apart () in
  say "4"; waiting ();
  let waiting = nested (lazy (say "n")) () in
  say "5"; waiting ();
  print_newline ()

(* Smaller changes. *)
let forever () : int = while true do raise Exit done
let () = try ignore (forever ()) with Exit -> print_endline "left"
let () = try (  assert false) with Assert_failure (_, _, column) -> Printf.printf "%d\n" column
let \#effect ~\#val:œuvre = œuvre
let () = print_endline (\#effect ~\#val:{été|quoted|été})
type _ eff += Ask : int eff
(* fecho: --ocaml 5.3 *)
