(* Externals and aliases take no field until a signature asks for one. *)
module type Named = sig val name : string end

module Source = struct
  external add : int -> int -> int = "%addint"
  module A = struct let unused = 0 let name = "a" end
  module B = A
  module C = struct module D = A let tag = 7 end
  module L = List
  exception Stop of int
end

module type Wanted = sig
  exception Stop of int
  module L : sig val length : 'a list -> int end
  module C : sig val tag : int module D : Named end
  module B : Named
  val add : int -> int -> int
end

module Show (X : Wanted) = struct
  let () =
    Printf.printf "%d %s %s %d %d\n" (X.add 1 2) X.B.name X.C.D.name X.C.tag
      (X.L.length [ (); () ]);
    try raise (X.Stop 4) with Source.Stop n -> Printf.printf "%d\n" n
end

module _ = Show (Source)
module Make () = struct include Source end
module _ = Show (Make ())
module Narrow : functor () -> Wanted = Make
module _ = Show (Narrow ())

let () =
  let packed = (module Source : Wanted) in
  let module _ = Show ((val packed)) in
  ()
