type t = floatarray

external length : t -> int = "%floatarray_length"
external get : t -> int -> float = "%floatarray_safe_get"
external set : t -> int -> float -> unit = "%floatarray_safe_set"
external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"

(* A [float array] has the same layout, so the code of [Array] serves. *)
external view : t -> float array = "%identity"
external flat : float array -> t = "%identity"
external view_all : t list -> float array list = "%identity"

let create n = flat (Array.create_float n)

let make n x =
  let array = create n in
  Array.fill (view array) 0 n x;
  array

let init n f =
  if n < 0 then invalid_arg "Float.Array.init";
  let array = create n in
  for i = 0 to n - 1 do
    unsafe_set array i (f i)
  done;
  array

let make_matrix rows columns x =
  if rows < 0 || columns < 0 then invalid_arg "Float.Array.make_matrix";
  Array.init rows (fun _ -> make columns x)

let init_matrix rows columns f =
  if rows < 0 || columns < 0 then invalid_arg "Float.Array.init_matrix";
  Array.init rows (fun i -> init columns (fun j -> f i j))

let[@inline] check_range name array start count =
  if Camlinternal.out_of_range start count (length array) then invalid_arg name

let sub array start count =
  check_range "Float.Array.sub" array start count;
  flat (Array.sub (view array) start count)

let fill array start count x =
  check_range "Float.Array.fill" array start count;
  Array.fill (view array) start count x

let blit source source_start target target_start count =
  check_range "Float.array.blit" source source_start count;
  check_range "Float.array.blit" target target_start count;
  Array.blit (view source) source_start (view target) target_start count

let iter2 f a b =
  if length a <> length b then
    invalid_arg "Float.Array.iter2: arrays must have the same length";
  Array.iter2 f (view a) (view b)

let map2 f a b =
  if length a <> length b then
    invalid_arg "Float.Array.map2: arrays must have the same length";
  init (length a) (fun i -> f (unsafe_get a i) (unsafe_get b i))

let append a b = flat (Array.append (view a) (view b))
let concat arrays = flat (Array.concat (view_all arrays))
let copy array = flat (Array.copy (view array))
let map f array = init (length array) (fun i -> f (unsafe_get array i))
let mapi f array = init (length array) (fun i -> f i (unsafe_get array i))
let map_to_array f array = Array.map f (view array)
let map_from_array f array = flat (Array.map f array)
let fold_left f init array = Array.fold_left f init (view array)
let fold_right f array init = Array.fold_right f (view array) init
let iter f array = Array.iter f (view array)
let iteri f array = Array.iteri f (view array)
let map_inplace f array = Array.map_inplace f (view array) [@@fecho.since "5.1"]
let mapi_inplace f array = Array.mapi_inplace f (view array)
[@@fecho.since "5.1"]
let find_map f array = Array.find_map f (view array)
let find_mapi f array = Array.find_mapi f (view array) [@@fecho.since "5.1"]
let for_all p array = Array.for_all p (view array)
let exists p array = Array.exists p (view array)
let find_opt p array = Array.find_opt p (view array)
let find_index p array = Array.find_index p (view array) [@@fecho.since "5.1"]
let mem x array = Array.mem x (view array)
let sort cmp array = Array.sort cmp (view array)
let stable_sort cmp array = Array.stable_sort cmp (view array)
let fast_sort cmp array = Array.fast_sort cmp (view array)
let shuffle ~rand array = Array.shuffle ~rand (view array) [@@fecho.since "5.2"]
let mem_ieee x array = exists (fun y -> y = x) array
let to_list array = Array.to_list (view array)
let of_list list = flat (Array.of_list list)
let to_seq array = Array.to_seq (view array)
let to_seqi array = Array.to_seqi (view array)
let of_seq seq = flat (Array.of_seq seq)
