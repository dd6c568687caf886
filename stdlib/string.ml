type t = string

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external set : bytes -> int -> char -> unit = "%string_safe_set"
external unsafe_get : string -> int -> char = "%string_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%string_unsafe_set"

(* Strings share the code of [Bytes], which changes only what it has made. *)
external view : string -> bytes = "%bytes_of_string"
external freeze : bytes -> string = "%bytes_to_string"
external view_all : string list -> bytes list = "%identity"
external freeze_all : bytes list -> string list = "%identity"

let make n c = freeze (Bytes.make n c)
let init n f = freeze (Bytes.init n f)
let empty = ""
let of_bytes = Bytes.to_string
let to_bytes = Bytes.of_string
let sub text start count = Bytes.sub_string (view text) start count
let blit = Bytes.blit_string

let concat separator pieces =
  freeze (Bytes.concat (view separator) (view_all pieces))

let cat = ( ^ )
let seeded_hash seed text = CamlinternalRuntime.hash_string seed text
let hash text = seeded_hash 0 text

(* Traversal *)

let iter f text = Bytes.iter f (view text)
let iteri f text = Bytes.iteri f (view text)
let map f text = freeze (Bytes.map f (view text))
let mapi f text = freeze (Bytes.mapi f (view text))
let fold_left f init text = Bytes.fold_left f init (view text)
let fold_right f text init = Bytes.fold_right f (view text) init
let for_all p text = Bytes.for_all p (view text)
let exists p text = Bytes.exists p (view text)

(* Transformations *)

(* A string that needs no trimming is not copied. Only one that has a control
   character or a space at an end may need it. *)
let trim text =
  let n = length text in
  if n = 0 || (unsafe_get text 0 > ' ' && unsafe_get text (n - 1) > ' ') then
    text
  else
    let trimmed = freeze (Bytes.trim (view text)) in
    if length trimmed = n then text else trimmed

let escaped text =
  let is_plain c = c >= ' ' && c <= '~' && c <> '"' && c <> '\\' in
  if for_all is_plain text then text else freeze (Bytes.escaped (view text))

let uppercase_ascii text = freeze (Bytes.uppercase_ascii (view text))
let uppercase text = freeze (Bytes.uppercase (view text))
[@@fecho.before "5.0"] [@@fecho.kept]
let lowercase_ascii text = freeze (Bytes.lowercase_ascii (view text))
let lowercase text = freeze (Bytes.lowercase (view text))
[@@fecho.before "5.0"] [@@fecho.kept]
let capitalize_ascii text = freeze (Bytes.capitalize_ascii (view text))
let capitalize text = freeze (Bytes.capitalize (view text))
[@@fecho.before "5.0"] [@@fecho.kept]
let uncapitalize_ascii text = freeze (Bytes.uncapitalize_ascii (view text))
let uncapitalize text = freeze (Bytes.uncapitalize (view text))
[@@fecho.before "5.0"] [@@fecho.kept]

let split_on_char separator text =
  freeze_all (Bytes.split_on_char separator (view text))

(* Searching *)

let index text c = Bytes.index (view text) c
let index_opt text c = Bytes.index_opt (view text) c
let rindex text c = Bytes.rindex (view text) c
let rindex_opt text c = Bytes.rindex_opt (view text) c
let contains text c = Bytes.contains (view text) c
let index_from text i c = Bytes.index_from (view text) i c
let index_from_opt text i c = Bytes.index_from_opt (view text) i c
let rindex_from text i c = Bytes.rindex_from (view text) i c
let rindex_from_opt text i c = Bytes.rindex_from_opt (view text) i c
let contains_from text i c = Bytes.contains_from (view text) i c
let rcontains_from text i c = Bytes.rcontains_from (view text) i c

(* Comparison *)

let compare (a : t) b = Stdlib.compare a b
let equal (a : t) b = a = b

let starts_with ~prefix text =
  Bytes.starts_with ~prefix:(view prefix) (view text)

let ends_with ~suffix text = Bytes.ends_with ~suffix:(view suffix) (view text)

(* Sequences *)

let to_seq text = Bytes.to_seq (view text)
let to_seqi text = Bytes.to_seqi (view text)
let of_seq seq = freeze (Bytes.of_seq seq)

(* Unicode and binary integers *)

let get_utf_8_uchar text i = Bytes.get_utf_8_uchar (view text) i
[@@fecho.since "4.14"]
let is_valid_utf_8 text = Bytes.is_valid_utf_8 (view text)
[@@fecho.since "4.14"]
let get_utf_16be_uchar text i = Bytes.get_utf_16be_uchar (view text) i
[@@fecho.since "4.14"]
let is_valid_utf_16be text = Bytes.is_valid_utf_16be (view text)
[@@fecho.since "4.14"]
let get_utf_16le_uchar text i = Bytes.get_utf_16le_uchar (view text) i
[@@fecho.since "4.14"]
let is_valid_utf_16le text = Bytes.is_valid_utf_16le (view text)
[@@fecho.since "4.14"]
let get_uint8 text i = Bytes.get_uint8 (view text) i
let get_int8 text i = Bytes.get_int8 (view text) i
let get_uint16_ne text i = Bytes.get_uint16_ne (view text) i
let get_uint16_be text i = Bytes.get_uint16_be (view text) i
let get_uint16_le text i = Bytes.get_uint16_le (view text) i
let get_int16_ne text i = Bytes.get_int16_ne (view text) i
let get_int16_be text i = Bytes.get_int16_be (view text) i
let get_int16_le text i = Bytes.get_int16_le (view text) i
let get_int32_ne text i = Bytes.get_int32_ne (view text) i
let get_int32_be text i = Bytes.get_int32_be (view text) i
let get_int32_le text i = Bytes.get_int32_le (view text) i
let get_int64_ne text i = Bytes.get_int64_ne (view text) i
let get_int64_be text i = Bytes.get_int64_be (view text) i
let get_int64_le text i = Bytes.get_int64_le (view text) i

(* From the days of mutable strings *)

let create = Bytes.create
let copy text = freeze (to_bytes text)
let fill = Bytes.fill
let unsafe_blit = Bytes.unsafe_blit_string
let unsafe_fill = Bytes.unsafe_fill
