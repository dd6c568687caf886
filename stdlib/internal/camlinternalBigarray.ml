(** The primitives of OCaml's runtime for big arrays, for programs that declare
    them with [external]. Each reads the layout from the array. *)

open Bigarray

let caml_ba_create = Genarray.create
let caml_ba_num_dims = Genarray.num_dims
let caml_ba_dim = Genarray.nth_dim
let caml_ba_dim_1 array = caml_ba_dim array 0
let caml_ba_dim_2 array = caml_ba_dim array 1
let caml_ba_dim_3 array = caml_ba_dim array 2
let caml_ba_kind = Genarray.kind
let caml_ba_layout = Genarray.layout
let caml_ba_change_layout = Genarray.change_layout
let caml_ba_get_generic = Genarray.get
let caml_ba_set_generic = Genarray.set
let caml_ba_get_1 array i = Array1.get array i
let caml_ba_get_2 array i j = Array2.get array i j
let caml_ba_get_3 array i j k = Array3.get array i j k
let caml_ba_set_1 array i element = Array1.set array i element
let caml_ba_set_2 array i j element = Array2.set array i j element
let caml_ba_set_3 array i j k element = Array3.set array i j k element
let caml_ba_blit = Genarray.blit
let caml_ba_fill = Genarray.fill
let caml_ba_reshape = reshape

let caml_ba_sub (type c) (array : (_, _, c) Genarray.t) start count :
  (_, _, c) Genarray.t =
  match Genarray.layout array with
  | C_layout -> Genarray.sub_left array start count
  | Fortran_layout -> Genarray.sub_right array start count

let caml_ba_slice (type c) (array : (_, _, c) Genarray.t) indices :
  (_, _, c) Genarray.t =
  match Genarray.layout array with
  | C_layout -> Genarray.slice_left array indices
  | Fortran_layout -> Genarray.slice_right array indices
