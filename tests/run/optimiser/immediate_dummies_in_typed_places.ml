(* Polymorphic code looks at its values, so it works on dummies whatever their type says. *)
let spare () = Obj.magic 0

let[@inline never] slots n = Array.make n (spare ())

let rec index keys key i =
  if i = Array.length keys then -1 else if keys.(i) = key then i else index keys key (i + 1)

let rec least keys key i =
  if i = Array.length keys then 0 else compare keys.(i) key + least keys key (i + 1)

let search key =
  let keys = slots 4 in
  keys.(2) <- key;
  Printf.printf "%d %d\n" (index keys key 0) (least keys key 0)

let put array i item = array.(i) <- item
let pair first second = [| first; second |]

let[@inline never] cell initial =
  let r = ref initial in
  ((fun x -> r := x +. 1.), fun () -> !r == spare ())

let[@inline never] keep (x : float) n =
  let rec loop (x : float) n = if n = 0 then [ x ] else loop (if n = 7 then x +. 1. else x) (n - 1) in
  loop x n

let () =
  search "key";
  search (string_of_int 12);
  search (float (Sys.opaque_identity 2) +. 0.5);
  search (Int64.of_int (Sys.opaque_identity 3));
  search (1, "one");
  search 5;
  let floats : float array = slots 2 in
  put floats 0 1.5;
  put floats 1 (float (Sys.opaque_identity 4));
  Gc.full_major ();
  Array.iter (Printf.printf "%g\n") floats;
  Printf.printf "%g\n" (Array.fold_left ( +. ) 0. floats);
  let absent : float = spare () in
  Printf.printf "%d\n" (Obj.tag (Obj.repr (pair absent 2.5)));
  let set, is_empty = cell absent in
  Printf.printf "%b\n" (is_empty ());
  set 1.;
  Printf.printf "%b\n" (is_empty ());
  Printf.printf "%b\n" (List.hd (keep absent (Sys.opaque_identity 3)) == spare ());
  let table = Hashtbl.create 1 and nothing : string = spare () in
  Hashtbl.add table "a" 1;
  Hashtbl.add table nothing 2;
  Printf.printf "%d %d\n" (Hashtbl.find table "a") (Hashtbl.find table nothing);
  Printf.printf "%b\n" (Sys.opaque_identity (1, nothing) = (1, "a"))
