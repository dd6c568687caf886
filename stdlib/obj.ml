type t
type raw_data = nativeint

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
external is_int : t -> bool = "%obj_is_int"
external block_tag : t -> int = "%fecho_block_tag"
external set_tag : t -> int -> unit = "%fecho_set_tag"
external size_bits : t -> int = "%obj_size"
external word_size : unit -> int = "%word_size"
external field : t -> int -> t = "%obj_field"
external set_field : t -> int -> t -> unit = "%obj_set_field"
external get_float : float array -> int -> float = "%array_unsafe_get"
external set_float : float array -> int -> float -> unit = "%array_unsafe_set"

let first_non_constant_constructor_tag = 0
let last_non_constant_constructor_tag = 245
let last_non_constant_constructor_tag = 243
[@@fecho.since "5.0"] [@@fecho.withheld]
let forcing_tag = 244
let cont_tag = 245
let lazy_tag = 246
let closure_tag = 247
let object_tag = 248
let infix_tag = 249
let forward_tag = 250
let no_scan_tag = 251
let abstract_tag = 251
let string_tag = 252
let double_tag = 253
let double_array_tag = 254
let custom_tag = 255
let final_tag = custom_tag
let int_tag = 1000
let out_of_heap_tag = 1001
let unaligned_tag = 1002

let[@inline] is_block v = not (is_int v)
let[@inline] tag v = if is_int v then int_tag else block_tag v

(* A closure's header keeps its arity and layout above the size. *)
let size v =
  if block_tag v <> closure_tag then size_bits v
  else size_bits v land if word_size () = 64 then 0x3F_FFFF else 0xFF

let[@inline] double_field v i = get_float (obj v) i
let[@inline] set_double_field v i x = set_float (obj v) i x

let new_block tag size : t =
  if size < 0 || tag < 0 || tag >= custom_tag
     || (size = 0 && (tag = string_tag || tag = closure_tag))
  then invalid_arg "Obj.new_block";
  Camlinternal.allocated (CamlinternalRuntime.block_create tag size)

let with_tag tag (v : t) =
  Camlinternal.allocated (CamlinternalRuntime.block_copy tag v)

let dup v = if is_int v then v else with_tag (block_tag v) v

let truncate v new_size =
  let words = if tag v = double_array_tag then 64 / word_size () else 1 in
  if new_size <= 0 || new_size * words > size v then invalid_arg "Obj.truncate";
  CamlinternalRuntime.block_truncate v (new_size * words)

let reachable_words (v : t) = CamlinternalRuntime.reachable_words v false
[@@fecho.before "5.0"] [@@fecho.kept]

let reachable_words (v : t) = CamlinternalRuntime.reachable_words v true
[@@fecho.since "5.0"] [@@fecho.withheld]

external get_32 : t -> int -> int32 = "%caml_bytes_get32u"
external get_64 : t -> int -> int64 = "%caml_bytes_get64u"
external set_32 : t -> int -> int32 -> unit = "%caml_bytes_set32u"
external set_64 : t -> int -> int64 -> unit = "%caml_bytes_set64u"
external word_of_32 : int32 -> raw_data = "%nativeint_of_int32"
external word_of_64 : int64 -> raw_data = "%int64_to_nativeint"
external word_to_32 : raw_data -> int32 = "%nativeint_to_int32"
external word_to_64 : raw_data -> int64 = "%int64_of_nativeint"
external hidden : t -> t = "%opaque"
external add_offset : t -> int32 -> t = "fecho_add_offset" [@@noalloc]

(* The optimiser does not expect a block of values to be accessed as bytes. *)
let raw_field v i =
  if word_size () = 64 then word_of_64 (get_64 (hidden v) (8 * i))
  else word_of_32 (get_32 (hidden v) (4 * i))

let set_raw_field v i word =
  if word_size () = 64 then set_64 (hidden v) (8 * i) (word_to_64 word)
  else set_32 (hidden v) (4 * i) (word_to_32 word);
  ignore (hidden v)

let marshal (v : t) = Marshal.to_bytes v []
[@@fecho.before "4.14"] [@@fecho.kept]

let unmarshal bytes start : t * int =
  Marshal.from_bytes bytes start, start + Marshal.total_size bytes start
[@@fecho.before "4.14"] [@@fecho.kept]

module Closure = struct
  type info = { arity : int; start_env : int }

  let info v =
    assert (tag v = closure_tag);
    let above_size = size_bits v lsr if word_size () = 64 then 22 else 8 in
    let raw_bits = if word_size () = 64 then 16 else 6 in
    { arity = above_size lsr raw_bits;
      start_env = 1 + (above_size land ((1 lsl raw_bits) - 1)) }
end

module Extension_constructor = struct
  type t = extension_constructor

  let is_constructor v =
    tag v = object_tag && size v = 2 && tag (field v 0) = string_tag

  let of_val value : t =
    let v = repr value in
    if is_constructor v then obj v
    else if tag v = 0 && size v > 0 && is_constructor (field v 0) then
      obj (field v 0)
    else invalid_arg "Obj.extension_constructor"

  let name (constructor : t) : string = obj (field (repr constructor) 0)
  let id (constructor : t) : int = obj (field (repr constructor) 1)
end

let extension_constructor = Extension_constructor.of_val
let extension_name = Extension_constructor.name
let extension_id = Extension_constructor.id

module Ephemeron = struct
  module E = CamlinternalEphemeron

  type obj_t = t
  type t = (obj_t, obj_t) E.t

  include E.Indexed

  let length = E.length
  let max_ephe_length = E.max_length
end
