(* A variant, so that an array of them is known not to be flat. *)
type value = Immediate | Pointer of value [@@warning "-37"]

external is_int : value -> bool = "%obj_is_int"
external tag : value -> int = "%fecho_mutable_tag"
external size : value -> int = "%obj_size"
external fields : value -> value array = "%identity"
external get : value array -> int -> value = "%array_unsafe_get"
external as_int : value -> int = "%identity"
external as_int32 : value -> int32 = "%identity"
external as_string : value -> string = "%identity"
external as_floats : value -> floatarray = "%identity"
external as_float : value -> float = "%identity"
external float_at : floatarray -> int -> float = "%floatarray_unsafe_get"
external length : string -> int = "%string_length"
external char_at : string -> int -> char = "%string_unsafe_get"

let[@inline] order (a : int) b = if a < b then -1 else if a > b then 1 else 0

let rec order_from a b i =
  if i = length a || i = length b then order (length a) (length b)
  else if char_at a i = char_at b i then order_from a b (i + 1)
  else if char_at a i < char_at b i then -1
  else 1

let fecho_string_compare a b = order_from a b 0
let fecho_string_equal a b = length a = length b && order_from a b 0 = 0

let order_floats ~is_total (a : float) b =
  if is_total || a < b || a >= b then compare a b else 2

let rec order_float_arrays ~is_total a b i count =
  if i = count then 0
  else
    match order_floats ~is_total (float_at a i) (float_at b i) with
    | 0 -> order_float_arrays ~is_total a b (i + 1) count
    | found -> found

let forward_tag = 250
let[@inline] is_forced v = not (is_int v) && tag v = forward_tag

(* The last field is a tail call, so a list takes no stack. Only the total
   order may take a value to equal itself, since it may hold a nan. *)
let rec order_values ~is_total a b =
  if is_int a && is_int b then order (as_int a) (as_int b)
  else if is_total && a == b then 0
  else if is_forced a then order_values ~is_total (get (fields a) 0) b
  else if is_forced b then order_values ~is_total a (get (fields b) 0)
  else if is_int a then -1
  else if is_int b then 1
  else if tag a <> tag b then order (tag a) (tag b)
  else
    match tag a with
    | 247 | 249 -> 3
    | 248 -> order (as_int (get (fields a) 1)) (as_int (get (fields b) 1))
    | 251 -> 4
    | 252 -> fecho_string_compare (as_string a) (as_string b)
    | 253 -> order_floats ~is_total (as_float a) (as_float b)
    | 255 -> compare (as_int32 a) (as_int32 b)
    | _ when size a <> size b -> order (size a) (size b)
    | 254 ->
      order_float_arrays ~is_total (as_floats a) (as_floats b) 0 (size a / 2)
    | _ when size a = 0 -> 0
    | _ -> order_fields ~is_total (fields a) (fields b) 0 (size a - 1)

and order_fields ~is_total a b i last =
  if i = last then order_values ~is_total (get a i) (get b i)
  else
    match order_values ~is_total (get a i) (get b i) with
    | 0 -> order_fields ~is_total a b (i + 1) last
    | found -> found

let fecho_compare a b = order_values ~is_total:true a b
let fecho_compare_partial a b = order_values ~is_total:false a b

let fecho_equal a b =
  match order_values ~is_total:false a b with
  | 0 -> 1
  | 3 | 4 as failure -> failure
  | _ -> 0
