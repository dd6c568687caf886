type float16_elt = Float16_elt [@@fecho.since "5.2"]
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

type c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ

type 'a layout =
  | C_layout : c_layout layout
  | Fortran_layout : fortran_layout layout

let float16 = Float16 [@@fecho.since "5.2"]
let float32 = Float32
let float64 = Float64
let complex32 = Complex32
let complex64 = Complex64
let int8_signed = Int8_signed
let int8_unsigned = Int8_unsigned
let int16_signed = Int16_signed
let int16_unsigned = Int16_unsigned
let int = Int
let int32 = Int32
let int64 = Int64
let nativeint = Nativeint
let char = Char
let c_layout = C_layout
let fortran_layout = Fortran_layout

(* One custom block serves every rank; runtime/bigarray has its C. *)
type (!'a, !'b, !'c) t

external rank : _ t -> int = "%fecho_bigarray_rank"
external unsafe_dim : _ t -> int -> int = "%fecho_bigarray_dim"
external first_index : _ t -> int = "%fecho_bigarray_layout"
external layout_of : (_, _, 'c) t -> 'c layout = "%fecho_bigarray_layout"
external kind_of : ('a, 'b, _) t -> ('a, 'b) kind = "%fecho_bigarray_kind"

(* By the count of the elements that come before, which is not checked. *)
external get_at : ('a, _, _) t -> int -> 'a = "%fecho_bigarray_get"
external set_at : ('a, _, _) t -> int -> 'a -> unit = "%fecho_bigarray_set"

(* Each is its first argument. The others tell the optimiser its kind and
   layout, so that code which is generic in them can be specialised. *)
external like : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> ('a, 'b, 'c) t
  = "%fecho_bigarray_like"
external known_as :
  ('a, 'b, 'c) t -> ('a, 'b) kind -> 'c layout -> ('a, 'b, 'c) t
  = "%fecho_bigarray_of"

external c_create :
  ('a, 'b) kind -> 'c layout -> int array ->
  ('a, 'b, 'c) t CamlinternalRuntime.attempt = "fecho_bigarray_create"

(* [c_view parent offset layout dims] *)
external c_view :
  ('a, 'b, _) t -> int -> 'c layout -> int array ->
  ('a, 'b, 'c) t CamlinternalRuntime.attempt = "fecho_bigarray_view"

(* In bytes, or -1 if that is too large. *)
external c_size : _ kind -> int array -> int = "fecho_bigarray_size"
[@@noalloc] [@@fecho.reads]
external c_blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  = "fecho_bigarray_blit" [@@noalloc]

(* Copies the first element over the others. *)
external c_spread_first : _ t -> unit = "fecho_bigarray_spread_first"
[@@noalloc]

let kind_size_in_bytes kind = c_size kind [||]

let[@inline never] fail operation problem =
  invalid_arg ("Bigarray." ^ operation ^ ": " ^ problem)

let check_dims operation dims =
  if Array.length dims > 16 then fail operation "bad number of dimensions";
  if Array.exists (fun dim -> dim < 0) dims then
    fail operation "negative dimension"

let allocate kind layout dims =
  check_dims "create" dims;
  Camlinternal.allocated (c_create kind layout dims)

let[@inline] make kind layout dims =
  known_as (allocate kind layout dims) kind layout

let[@inline] view array offset dims =
  like (Camlinternal.allocated (c_view array offset (layout_of array) dims))
    array

let dims array = Array.init (rank array) (unsafe_dim array)

let length array =
  let length = ref 1 in
  for k = 0 to rank array - 1 do length := !length * unsafe_dim array k done;
  !length

(* The dimension that varies slowest is of significance 0. *)
let[@inline] by_significance array significance =
  if first_index array = 0 then significance
  else rank array - 1 - significance

(* From 0. *)
let[@inline] checked_index array k index =
  let index = index - first_index array in
  if index < 0 || index >= unsafe_dim array k then
    invalid_arg "index out of bounds";
  index

(* The indices are those of the most significant dimensions, in their order. *)
let offset_of array indices =
  let given = Array.length indices in
  let skipped = if first_index array = 0 then 0 else rank array - given in
  let offset = ref 0 in
  for significance = 0 to rank array - 1 do
    let k = by_significance array significance in
    offset := !offset * unsafe_dim array k;
    if significance < given then
      offset := !offset + checked_index array k indices.(k - skipped)
  done;
  !offset

let[@inline] slice array indices =
  let given = Array.length indices in
  if given > rank array then fail "slice" "too many indices";
  let first_kept = if first_index array = 0 then given else 0 in
  view array (offset_of array indices)
    (Array.init (rank array - given) (fun k ->
         unsafe_dim array (first_kept + k)))

(* Narrows [dims], and gives the offset of what is left. *)
let narrow array dims start count =
  let major = by_significance array 0 and start = start - first_index array in
  if rank array = 0 || Camlinternal.out_of_range start count dims.(major) then
    fail "sub" "bad sub-array";
  dims.(major) <- 1;
  let stride = Array.fold_left ( * ) 1 dims in
  dims.(major) <- count;
  start * stride

let[@inline] sub array start count =
  let dims = dims array in
  view array (narrow array dims start count) dims

(* What every rank has. *)
module Common = struct
  type nonrec ('a, 'b, 'c) t = ('a, 'b, 'c) t

  let kind array = kind_of array
  let layout array = layout_of array
  let size_in_bytes array = length array * kind_size_in_bytes (kind array)

  external is_same : _ layout -> _ layout -> bool = "%eq"

  let change_layout array layout =
    let last = rank array - 1 in
    let is_kept = is_same layout (layout_of array) in
    let dim k = unsafe_dim array (if is_kept then k else last - k) in
    Camlinternal.allocated (c_view array 0 layout (Array.init (last + 1) dim))

  let blit source target =
    let rec differs k =
      k >= 0 && (unsafe_dim source k <> unsafe_dim target k || differs (k - 1))
    in
    if rank source <> rank target || differs (rank source - 1) then
      fail "blit" "dimension mismatch";
    c_blit source target

  let fill array element =
    if length array > 0 then (set_at array 0 element; c_spread_first array)
end

module Genarray = struct
  include Common

  let[@inline] create kind layout dims = make kind layout dims
  let num_dims array = rank array
  let dims = dims

  let nth_dim array k =
    if k < 0 || k >= rank array then invalid_arg "Bigarray.dim";
    unsafe_dim array k

  let locate operation array indices =
    if Array.length indices <> rank array then
      fail operation "wrong number of indices";
    offset_of array indices

  let get array indices = get_at array (locate "get" array indices)

  let set array indices element =
    set_at array (locate "set" array indices) element

  (* Steps to the next element in memory, as an odometer does. *)
  let rec advance array indices significance =
    if significance >= 0 then begin
      let k = by_significance array significance in
      indices.(k) <- indices.(k) + 1;
      if indices.(k) - first_index array >= unsafe_dim array k then begin
        indices.(k) <- first_index array;
        advance array indices (significance - 1)
      end
    end

  let[@inline] init kind layout dims f =
    let array = create kind layout dims in
    let indices = Array.make (rank array) (first_index array) in
    for offset = 0 to length array - 1 do
      set_at array offset (f indices);
      advance array indices (rank array - 1)
    done;
    array

  let sub_left = sub
  let sub_right = sub
  let slice_left = slice
  let slice_right = slice
end

module Array0 = struct
  include Common

  let[@inline] create kind layout = make kind layout [||]
  let get array = get_at array 0
  let set array element = set_at array 0 element

  let[@inline] of_value kind layout element =
    let array = create kind layout in
    set array element;
    array

  let init = of_value
end

module Array1 = struct
  include Common

  external dim : _ t -> int = "%caml_ba_dim_1"
  external get : ('a, _, _) t -> int -> 'a = "%caml_ba_ref_1"
  external set : ('a, _, _) t -> int -> 'a -> unit = "%caml_ba_set_1"
  external unsafe_get : ('a, _, _) t -> int -> 'a = "%caml_ba_unsafe_ref_1"
  external unsafe_set : ('a, _, _) t -> int -> 'a -> unit
    = "%caml_ba_unsafe_set_1"

  let[@inline] create kind layout dim = make kind layout [| dim |]

  let[@inline] init kind layout dim f =
    let array = create kind layout dim in
    let first = first_index array in
    for i = 0 to dim - 1 do set_at array i (f (first + i)) done;
    array

  let[@inline] sub array start count =
    let start = start - first_index array in
    if Camlinternal.out_of_range start count (dim array) then
      fail "sub" "bad sub-array";
    view array start [| count |]

  let[@inline] slice array i = view array (checked_index array 0 i) [||]

  let[@inline] of_array kind layout items =
    let array = create kind layout (Array.length items) in
    for i = 0 to Array.length items - 1 do set_at array i items.(i) done;
    array
end

let width rows = if Array.length rows = 0 then 0 else Array.length rows.(0)

let is_ragged width rows =
  Array.exists (fun row -> Array.length row <> width) rows

module Array2 = struct
  include Common

  external dim1 : _ t -> int = "%caml_ba_dim_1"
  external dim2 : _ t -> int = "%caml_ba_dim_2"
  external get : ('a, _, _) t -> int -> int -> 'a = "%caml_ba_ref_2"
  external set : ('a, _, _) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"
  external unsafe_get : ('a, _, _) t -> int -> int -> 'a
    = "%caml_ba_unsafe_ref_2"
  external unsafe_set : ('a, _, _) t -> int -> int -> 'a -> unit
    = "%caml_ba_unsafe_set_2"

  let[@inline] create kind layout dim1 dim2 = make kind layout [| dim1; dim2 |]

  (* In the order of memory. *)
  let[@inline] init kind layout dim1 dim2 f =
    let array = create kind layout dim1 dim2 in
    if first_index array = 0 then
      for i = 0 to dim1 - 1 do
        for j = 0 to dim2 - 1 do unsafe_set array i j (f i j) done
      done
    else
      for j = 1 to dim2 do
        for i = 1 to dim1 do unsafe_set array i j (f i j) done
      done;
    array

  let sub_left = sub
  let sub_right = sub

  let[@inline] slice_left array i =
    view array (checked_index array 0 i * dim2 array) [| dim2 array |]

  let[@inline] slice_right array j =
    view array (checked_index array 1 j * dim1 array) [| dim1 array |]

  let of_array kind layout rows =
    let dim2 = width rows in
    if is_ragged dim2 rows then fail "Array2.of_array" "non-rectangular data";
    let array = create kind layout (Array.length rows) dim2 in
    let first = first_index array in
    rows |> Array.iteri (fun i ->
        Array.iteri (fun j -> unsafe_set array (first + i) (first + j)));
    array
end

module Array3 = struct
  include Common

  external dim1 : _ t -> int = "%caml_ba_dim_1"
  external dim2 : _ t -> int = "%caml_ba_dim_2"
  external dim3 : _ t -> int = "%caml_ba_dim_3"
  external get : ('a, _, _) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"
  external set : ('a, _, _) t -> int -> int -> int -> 'a -> unit
    = "%caml_ba_set_3"
  external unsafe_get : ('a, _, _) t -> int -> int -> int -> 'a
    = "%caml_ba_unsafe_ref_3"
  external unsafe_set : ('a, _, _) t -> int -> int -> int -> 'a -> unit
    = "%caml_ba_unsafe_set_3"

  let[@inline] create kind layout dim1 dim2 dim3 =
    make kind layout [| dim1; dim2; dim3 |]

  let[@inline] init kind layout dim1 dim2 dim3 f =
    let array = create kind layout dim1 dim2 dim3 in
    if first_index array = 0 then
      for i = 0 to dim1 - 1 do
        for j = 0 to dim2 - 1 do
          for k = 0 to dim3 - 1 do unsafe_set array i j k (f i j k) done
        done
      done
    else
      for k = 1 to dim3 do
        for j = 1 to dim2 do
          for i = 1 to dim1 do unsafe_set array i j k (f i j k) done
        done
      done;
    array

  let sub_left = sub
  let sub_right = sub
  let[@inline] slice_left_1 array i j = slice array [| i; j |]
  let[@inline] slice_right_1 array j k = slice array [| j; k |]
  let[@inline] slice_left_2 array i = slice array [| i |]
  let[@inline] slice_right_2 array k = slice array [| k |]

  let of_array kind layout planes =
    let dim2 = width planes in
    let dim3 = if dim2 = 0 then 0 else width planes.(0) in
    if is_ragged dim2 planes || Array.exists (is_ragged dim3) planes then
      fail "Array3.of_array" "non-cubic data";
    let array = create kind layout (Array.length planes) dim2 dim3 in
    let first = first_index array in
    planes |> Array.iteri (fun i ->
        Array.iteri (fun j ->
            Array.iteri (fun k ->
                unsafe_set array (first + i) (first + j) (first + k))));
    array
end

external genarray_of_array0 :
  ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array1 :
  ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array2 :
  ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array3 :
  ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t = "%identity"

let of_rank wanted array =
  if rank array <> wanted then
    invalid_arg ("Bigarray.array" ^ string_of_int wanted ^ "_of_genarray")

let array0_of_genarray array = of_rank 0 array; array
let array1_of_genarray array = of_rank 1 array; array
let array2_of_genarray array = of_rank 2 array; array
let array3_of_genarray array = of_rank 3 array; array

let check_reshape array dims =
  check_dims "reshape" dims;
  if c_size (kind_of array) dims <> Common.size_in_bytes array then
    fail "reshape" "size mismatch"

let[@inline] reshape array dims = check_reshape array dims; view array 0 dims
let[@inline] reshape_0 array = reshape array [||]
let[@inline] reshape_1 array dim = reshape array [| dim |]
let[@inline] reshape_2 array dim1 dim2 = reshape array [| dim1; dim2 |]

let[@inline] reshape_3 array dim1 dim2 dim3 =
  reshape array [| dim1; dim2; dim3 |]
