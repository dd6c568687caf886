(** Arrays of numbers, stored as C or Fortran stores them, outside the heap.

    A view shares the elements of the array that it was made from. An index, a
    range or a dimension that does not fit raises [Invalid_argument]. *)

(** {1 Kinds and layouts} *)

type float16_elt = Float16_elt [@@fecho.since "5.2"] [@@fecho.added]
type float32_elt = Float32_elt
type float64_elt = Float64_elt
type int8_signed_elt = Int8_signed_elt
type int8_unsigned_elt = Int8_unsigned_elt
type int16_signed_elt = Int16_signed_elt
type int16_unsigned_elt = Int16_unsigned_elt
type int32_elt = Int32_elt
type int64_elt = Int64_elt
type int_elt = Int_elt
type nativeint_elt = Nativeint_elt
type complex32_elt = Complex32_elt
type complex64_elt = Complex64_elt

type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind [@fecho.since "5.2"]
  (** ['a] is an element's type in OCaml, and ['b] names how it is stored. *)

val float16 : (float, float16_elt) kind [@@fecho.since "5.2"] [@@fecho.added]
val float32 : (float, float32_elt) kind
val float64 : (float, float64_elt) kind
val complex32 : (Complex.t, complex32_elt) kind
val complex64 : (Complex.t, complex64_elt) kind
val int8_signed : (int, int8_signed_elt) kind
val int8_unsigned : (int, int8_unsigned_elt) kind
val int16_signed : (int, int16_signed_elt) kind
val int16_unsigned : (int, int16_unsigned_elt) kind
val int : (int, int_elt) kind
val int32 : (int32, int32_elt) kind
val int64 : (int64, int64_elt) kind
val nativeint : (nativeint, nativeint_elt) kind
val char : (char, int8_unsigned_elt) kind

val kind_size_in_bytes : ('a, 'b) kind -> int
(** The size of one element. *)

type c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ

type 'a layout =
  | C_layout : c_layout layout
  | Fortran_layout : fortran_layout layout
  (** In C's, indices start at 0 and the last varies fastest. In Fortran's they
      start at 1, and the first does. *)

val c_layout : c_layout layout
val fortran_layout : fortran_layout layout

(** {1 Arrays} *)

(** Any number of dimensions. [a.{i, j, k, l}] is {!Genarray.get}. *)
module Genarray : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t
  (** A new array of these dimensions, with arbitrary contents. *)

  val init :
    ('a, 'b) kind -> 'c layout -> int array -> (int array -> 'a) ->
    ('a, 'b, 'c) t
  (** A new array, with [f] of each element's indices, taken in the order of
      memory. *)

  val num_dims : ('a, 'b, 'c) t -> int
  (** From 0 to 16. *)

  val dims : ('a, 'b, 'c) t -> int array
  (** The dimensions. *)

  val nth_dim : ('a, 'b, 'c) t -> int -> int
  (** A dimension, counted from 0. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** What the elements are. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** How they are arranged. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in that layout. If it is the other one, the dimensions are
      reversed. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** Of all the elements. *)

  val get : ('a, 'b, 'c) t -> int array -> 'a
  (** Reads an element. *)

  val set : ('a, 'b, 'c) t -> int array -> 'a -> unit
  (** Writes an element. *)

  val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
  (** [sub_left array start length] is a view of a range of the first
      dimension. *)

  val sub_right :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
  (** Likewise, of the last. *)

  val slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t
  (** A view of the elements that start with these indices. *)

  val slice_right :
    ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t
  (** A view of those that end with them. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first array over the second, which has the same dimensions. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every element. *)
end

(** A single element. *)
module Array0 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> ('a, 'b, 'c) t
  (** A new array, with arbitrary contents. *)

  val init : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
  (** The same as {!of_value}. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** What the elements are. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** How they are arranged. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in that layout. If it is the other one, the dimensions are
      reversed. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** Of all the elements. *)

  val get : ('a, 'b, 'c) t -> 'a
  (** Reads an element. *)

  val set : ('a, 'b, 'c) t -> 'a -> unit
  (** Writes an element. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first array over the second, which has the same dimensions. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every element. *)

  val of_value : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
  (** A new array that holds this. *)
end

(** Vectors. [a.{i}] is {!Array1.get}. *)
module Array1 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int -> ('a, 'b, 'c) t
  (** A new array of these dimensions, with arbitrary contents. *)

  val init : ('a, 'b) kind -> 'c layout -> int -> (int -> 'a) -> ('a, 'b, 'c) t
  (** A new array, with [f] of each element's indices, taken in the order of
      memory. *)

  external dim : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  (** The length. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** What the elements are. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** How they are arranged. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in that layout. If it is the other one, the dimensions are
      reversed. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** Of all the elements. *)

  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"
  (** Reads an element. *)

  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"
  (** Writes an element. *)

  val sub : ('a, 'b, 'c) t -> int -> int -> ('a, 'b, 'c) t
  (** [sub array start length] is a view of that range. *)

  val slice : ('a, 'b, 'c) t -> int -> ('a, 'b, 'c) Array0.t
  (** A view of one element. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first array over the second, which has the same dimensions. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every element. *)

  val of_array : ('a, 'b) kind -> 'c layout -> 'a array -> ('a, 'b, 'c) t
  (** A new array with these elements. *)

  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"
  (** As {!get}, with no check. *)

  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit
    = "%caml_ba_unsafe_set_1"
    (** As {!set}, with no check. *)
end

(** Matrices. [a.{i, j}] is {!Array2.get}. *)
module Array2 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int -> int -> ('a, 'b, 'c) t
  (** A new array of these dimensions, with arbitrary contents. *)

  val init :
    ('a, 'b) kind -> 'c layout -> int -> int -> (int -> int -> 'a) ->
    ('a, 'b, 'c) t
  (** A new array, with [f] of each element's indices, taken in the order of
      memory. *)

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  (** The first dimension. *)

  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  (** The second. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** What the elements are. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** How they are arranged. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in that layout. If it is the other one, the dimensions are
      reversed. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** Of all the elements. *)

  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"
  (** Reads an element. *)

  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"
  (** Writes an element. *)

  val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
  (** [sub_left array start length] is a view of a range of the first
      dimension. *)

  val sub_right :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
  (** Likewise, of the last. *)

  val slice_left : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array1.t
  (** A view of the elements that start with this index. *)

  val slice_right :
    ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array1.t
  (** A view of those that end with it. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first array over the second, which has the same dimensions. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every element. *)

  val of_array : ('a, 'b) kind -> 'c layout -> 'a array array -> ('a, 'b, 'c) t
  (** A new array with these elements. *)

  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a
    = "%caml_ba_unsafe_ref_2"
  (** As {!get}, with no check. *)

  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit
    = "%caml_ba_unsafe_set_2"
    (** As {!set}, with no check. *)
end

(** Three dimensions. [a.{i, j, k}] is {!Array3.get}. *)
module Array3 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int -> int -> int -> ('a, 'b, 'c) t
  (** A new array of these dimensions, with arbitrary contents. *)

  val init :
    ('a, 'b) kind -> 'c layout -> int -> int -> int -> (int -> int -> int ->
                                                        'a) -> ('a, 'b, 'c) t
  (** A new array, with [f] of each element's indices, taken in the order of
      memory. *)

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  (** The first dimension. *)

  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  (** The second. *)

  external dim3 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_3"
  (** The third. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** What the elements are. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** How they are arranged. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in that layout. If it is the other one, the dimensions are
      reversed. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** Of all the elements. *)

  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"
  (** Reads an element. *)

  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit
    = "%caml_ba_set_3"
  (** Writes an element. *)

  val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
  (** [sub_left array start length] is a view of a range of the first
      dimension. *)

  val sub_right :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
  (** Likewise, of the last. *)

  val slice_left_1 :
    ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) Array1.t
  (** A view of the elements that start with these two indices. *)

  val slice_right_1 :
    ('a, 'b, fortran_layout) t -> int -> int ->
    ('a, 'b, fortran_layout) Array1.t
  (** A view of those that end with them. *)

  val slice_left_2 : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array2.t
  (** A view of the elements that start with this index. *)

  val slice_right_2 :
    ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array2.t
  (** A view of those that end with it. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first array over the second, which has the same dimensions. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every element. *)

  val of_array :
    ('a, 'b) kind -> 'c layout -> 'a array array array -> ('a, 'b, 'c) t
  (** A new array with these elements. *)

  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a
    = "%caml_ba_unsafe_ref_3"
  (** As {!get}, with no check. *)

  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit
    = "%caml_ba_unsafe_set_3"
    (** As {!set}, with no check. *)
end

(** {1 Changing dimensions} *)

external genarray_of_array0 :
  ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t = "%identity"
(** The same array. So are the next three. *)

external genarray_of_array1 :
  ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array2 :
  ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array3 :
  ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t = "%identity"

val array0_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t
(** The same array, if it has that many dimensions. So are the next three. *)

val array1_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array1.t
val array2_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array2.t
val array3_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array3.t

val reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t
(** A view with other dimensions, and as many elements. *)

val reshape_0 : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t
(** As {!reshape}, for a given number of dimensions. So are the next three. *)

val reshape_1 : ('a, 'b, 'c) Genarray.t -> int -> ('a, 'b, 'c) Array1.t
val reshape_2 : ('a, 'b, 'c) Genarray.t -> int -> int -> ('a, 'b, 'c) Array2.t
val reshape_3 :
  ('a, 'b, 'c) Genarray.t -> int -> int -> int -> ('a, 'b, 'c) Array3.t
