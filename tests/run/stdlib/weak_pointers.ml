let[@inline never] fresh n = ref (Sys.opaque_identity n)
let collect () = Gc.full_major (); Gc.full_major ()

module Key = struct
  type t = int ref
  let equal a b = !a = !b
  let hash key = !key
end

let () =
  let array = Weak.create 4 and kept = fresh 1 in
  let[@inline never] fill () =
    Weak.set array 0 (Some kept);
    Weak.set array 1 (Some (fresh 2))
  in
  fill ();
  Weak.blit array 0 array 1 3;
  collect ();
  for i = 0 to 3 do Printf.printf "%b " (Weak.check array i) done;
  Printf.printf "%b\n" (Option.get (Weak.get array 1) == kept);
  try ignore (Weak.get array 4) with Invalid_argument name -> print_endline name

(* Data keeps later keys alive, but never its own. *)
let () =
  let[@inline never] chain first =
    let key = ref first in
    List.init 100 (fun i ->
        let e = Ephemeron.K1.create () and next = fresh i in
        Ephemeron.K1.set_key e !key;
        Ephemeron.K1.set_data e (!key, next);
        key := next;
        e)
  in
  let root = fresh 0 in
  let live = chain root and dead = chain (fresh 0) in
  collect ();
  let full list = List.length (List.filter Ephemeron.K1.check_data list) in
  Printf.printf "%d %d %d\n" (full live) (full dead) !(Sys.opaque_identity root)

module Set = Weak.Make (Key)
module Table = Ephemeron.K1.Make (Key)
module Pairs = Ephemeron.K2.Make (Key) (Key)

let () =
  let set = Set.create 1 and table = Table.create 1 and pairs = Pairs.create 1 in
  let kept = Array.init 1000 (fun i -> Set.merge set (fresh (2 * i))) in
  let[@inline never] fill () =
    for i = 0 to 1999 do
      let key = Set.merge set (fresh i) in
      Table.replace table key (string_of_int i);
      Pairs.add pairs (kept.(0), key) i
    done
  in
  fill ();
  collect ();
  Table.clean table;
  Printf.printf "%d %d %d\n" (Set.count set) (Table.length table)
    (Pairs.fold (fun _ -> ( + )) pairs 0);
  Printf.printf "%s %b %b\n" (Table.find table (ref 10)) (Table.mem table (ref 11))
    (Set.find set (ref 10) == kept.(5));
  ignore (Sys.opaque_identity kept)
