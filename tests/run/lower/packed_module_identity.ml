(* A structure is one block, however often it is packed. *)
module type S = sig val x : int ref module Inner : sig val y : int end end

module M = struct let x = ref 1 module Inner = struct let y = 2 end end

let pack () = (module M : S)

let fresh n =
  let module Local = struct let x = ref n module Inner = M.Inner end in
  let module Sealed : S = Local in
  (module Sealed : S), fun () -> (module Sealed : S)

let () =
  Printf.printf "%b %b\n" (pack () == pack ()) (List.memq (pack ()) [ pack () ]);
  let first, again = fresh 1 and second, _ = fresh 1 in
  Printf.printf "%b %b\n" (first == again ()) (first == second)
