(* fecho: emit core -O --verify *)
(* declines: the kind is chosen at run time *)
(* has: bigarray_get *)
(* lacks: bigarray_load *)
open Bigarray

type floats = Floats : (float, _) kind -> floats

let () =
  let (Floats kind) = if read_int () = 0 then Floats float32 else Floats float64 in
  print_float (Array1.create (Sys.opaque_identity kind) c_layout 1).{0}
