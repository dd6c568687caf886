(* A minor collection clears a dead key with its data, and follows a chain of live ones. *)
module E = Ephemeron.K1

let link key data = let e = E.create () in E.set_key e key; E.set_data e data; e
let state e = Printf.printf "%b %b\n" (E.check_key e) (E.check_data e)
let[@inline never] dead () = let key = Sys.opaque_identity (ref 0) in link key (Some key)

let[@inline never] chain first =
  let second = ref 2 and third = ref 3 in
  let last = link third (ref 4) in
  [ last; link first second; link second third ]

(* Hash-consing tells one box of a number from another. *)
module Shared = Weak.Make (struct include Int64 let hash = Hashtbl.hash end)

let shared = Shared.create 8 and seen = ref []
let[@inline never] rec note n = if n > 0L then (seen := n :: !seen; note (Shared.merge shared (Int64.pred n)))

let () =
  let first = ref 1 and gone = dead () in
  let links = chain first in
  if Sys.getenv_opt "FECHO_GC_STRESS" = None then Gc.minor () else Gc.full_major ();
  state gone;
  List.iter state links;
  ignore (Sys.opaque_identity first);
  note (Shared.merge shared (Int64.of_int (Array.length Sys.argv + 3)));
  Printf.printf "%b\n" (List.for_all (fun n -> Shared.merge shared n == n) !seen)
