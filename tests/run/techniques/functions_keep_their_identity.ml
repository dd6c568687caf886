(* No transformation may build a function twice. *)

let handlers : (int -> int -> unit) list ref = ref []

let once label =
  let rec handler a b =
    Printf.printf "%s %d\n" label (a + b);
    handlers := List.filter (fun other -> other != handler) !handlers
  in
  handlers := handler :: !handlers

let pair n =
  let rec ping () = ignore (Sys.opaque_identity n); Obj.repr pong
  and pong () = Obj.repr ping in
  ping () == Obj.repr pong && pong () == Obj.repr ping

let add x y = x + y

let () =
  once "a";
  once "b";
  List.iter (fun handler -> handler 1 2) !handlers;
  Printf.printf "%d left\n" (List.length !handlers);
  Printf.printf "%b %b %d\n" (pair 1) (List.memq add [add]) (add 1 2);
  try ignore (add 1 = add 2) with Invalid_argument why -> print_endline why
