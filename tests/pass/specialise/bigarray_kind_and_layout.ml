(* fecho: emit core -O --verify *)
(* has: bigarray_load_float[4] *)
(* has: bigarray_store[2] *)
(* lacks: bigarray_get *)
(* lacks: bigarray_set *)
(* lacks: bigarray_layout *)
open Bigarray

let[@inline never] corner grid = (Array2.slice_left grid 0).{0}
let[@inline never] copy a i j = a.{i} <- a.{j}

let () =
  print_float (corner (Array2.create float32 c_layout 3 3));
  copy (Array1.create int16_signed fortran_layout 4) 1 2

let () =
  print_int (corner (Array2.create int c_layout 3 3));
  copy (Array1.create complex64 c_layout 4) 1 2
