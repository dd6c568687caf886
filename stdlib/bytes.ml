module Runtime = CamlinternalRuntime

type t = bytes

external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_to_string : bytes -> string = "%bytes_to_string"
external unsafe_of_string : string -> bytes = "%bytes_of_string"

let unsafe_blit source source_start target target_start count =
  Runtime.bytes_blit source source_start target target_start count

let unsafe_blit_string source source_start target target_start count =
  Runtime.string_blit source source_start target target_start count

let unsafe_fill bytes start count c = Runtime.bytes_fill bytes start count c

(* Making and copying *)

let create n =
  if n < 0 || n > Sys.max_string_length then invalid_arg "Bytes.create";
  Camlinternal.create_bytes n

let make n c =
  let bytes = create n in
  unsafe_fill bytes 0 n c;
  bytes

let init n f =
  let bytes = create n in
  for i = 0 to n - 1 do
    unsafe_set bytes i (f i)
  done;
  bytes

let empty = unsafe_of_string ""

let unsafe_sub bytes start count =
  let part = Camlinternal.create_bytes count in
  unsafe_blit bytes start part 0 count;
  part

let copy bytes = unsafe_sub bytes 0 (length bytes)
let of_string text = copy (unsafe_of_string text)
let to_string bytes = unsafe_to_string (copy bytes)

let[@inline] outside bytes start count =
  Camlinternal.out_of_range start count (length bytes)

let sub bytes start count =
  if outside bytes start count then invalid_arg "String.sub / Bytes.sub";
  unsafe_sub bytes start count

let sub_string bytes start count = unsafe_to_string (sub bytes start count)

let extend bytes left right =
  let add a b =
    let sum = a + b in
    if (a lxor sum) land (b lxor sum) < 0 then invalid_arg "Bytes.extend"
    else sum
  in
  let extended = create (add (add (length bytes) left) right) in
  if left > -length bytes && left < length extended then begin
    let dropped = max 0 (-left) and start = max 0 left in
    let count = min (length bytes - dropped) (length extended - start) in
    unsafe_blit bytes dropped extended start count
  end;
  extended

let fill bytes start count c =
  if outside bytes start count then invalid_arg "String.fill / Bytes.fill";
  unsafe_fill bytes start count c

let blit source source_start target target_start count =
  if outside source source_start count || outside target target_start count then
    invalid_arg "Bytes.blit";
  unsafe_blit source source_start target target_start count

let blit_string source source_start target target_start count =
  if outside (unsafe_of_string source) source_start count
  || outside target target_start count
  then invalid_arg "String.blit / Bytes.blit_string";
  unsafe_blit_string source source_start target target_start count

let concat separator pieces =
  let gap = length separator in
  let rec measure total = function
    | [] -> total
    | piece :: rest ->
      let total = total + gap + length piece in
      if total < 0 then invalid_arg "Bytes.concat" else measure total rest
  in
  let rec place joined start piece rest =
    let stop = start + length piece in
    unsafe_blit piece 0 joined start (length piece);
    match rest with
    | [] -> joined
    | next :: rest ->
      if gap = 1 then unsafe_set joined stop (unsafe_get separator 0)
      else if gap > 1 then unsafe_blit separator 0 joined stop gap;
      place joined (stop + gap) next rest
  in
  match pieces with
  | [] -> empty
  | first :: rest -> place (create (measure (length first) rest)) 0 first rest

let cat a b = unsafe_of_string (unsafe_to_string a ^ unsafe_to_string b)

(* Traversal *)

let iter f bytes =
  for i = 0 to length bytes - 1 do
    f (unsafe_get bytes i)
  done

let iteri f bytes =
  for i = 0 to length bytes - 1 do
    f i (unsafe_get bytes i)
  done

let map f bytes = init (length bytes) (fun i -> f (unsafe_get bytes i))
let mapi f bytes = init (length bytes) (fun i -> f i (unsafe_get bytes i))

let fold_left f init bytes =
  let acc = ref init in
  for i = 0 to length bytes - 1 do
    acc := f !acc (unsafe_get bytes i)
  done;
  !acc

let fold_right f bytes init =
  let acc = ref init in
  for i = length bytes - 1 downto 0 do
    acc := f (unsafe_get bytes i) !acc
  done;
  !acc

let for_all p bytes =
  let n = length bytes in
  let rec from i = i = n || (p (unsafe_get bytes i) && from (i + 1)) in
  from 0

let exists p bytes =
  let n = length bytes in
  let rec from i = i < n && (p (unsafe_get bytes i) || from (i + 1)) in
  from 0

(* Transformations *)

let is_space = function ' ' | '\012' | '\n' | '\r' | '\t' -> true | _ -> false

let trim bytes =
  let start = ref 0 and stop = ref (length bytes) in
  while !start < !stop && is_space (unsafe_get bytes !start) do
    incr start
  done;
  while !start < !stop && is_space (unsafe_get bytes (!stop - 1)) do
    decr stop
  done;
  unsafe_sub bytes !start (!stop - !start)

let escaped_width = function
  | '"' | '\\' | '\n' | '\t' | '\r' | '\b' -> 2
  | ' ' .. '~' -> 1
  | _ -> 4

let unsafe_escape bytes =
  let total = fold_left (fun total c -> total + escaped_width c) 0 bytes in
  if total = length bytes then bytes
  else begin
    let escaped = create total in
    let place start c =
      let width = escaped_width c in
      if width = 1 then unsafe_set escaped start c
      else begin
        let text = if c = '"' then "\\\"" else Char.escaped c in
        unsafe_blit_string text 0 escaped start width
      end;
      start + width
    in
    ignore (fold_left place 0 bytes);
    escaped
  end

let escaped bytes = unsafe_escape (copy bytes)

let map_first f bytes =
  let changed = copy bytes in
  if length bytes > 0 then unsafe_set changed 0 (f (unsafe_get bytes 0));
  changed

let uppercase bytes = map Char.uppercase bytes
[@@fecho.before "5.0"] [@@fecho.kept]
let lowercase bytes = map Char.lowercase bytes
[@@fecho.before "5.0"] [@@fecho.kept]
let capitalize bytes = map_first Char.uppercase bytes
[@@fecho.before "5.0"] [@@fecho.kept]
let uncapitalize bytes = map_first Char.lowercase bytes
[@@fecho.before "5.0"] [@@fecho.kept]
let uppercase_ascii bytes = map Char.uppercase_ascii bytes
let lowercase_ascii bytes = map Char.lowercase_ascii bytes
let capitalize_ascii bytes = map_first Char.uppercase_ascii bytes
let uncapitalize_ascii bytes = map_first Char.lowercase_ascii bytes

(* Searching. Each search gives an index, or -1. *)

(* Up to this many bytes, a loop is faster than a call to C. *)
let short_search = 8

let search_forward bytes start c =
  let stop = length bytes in
  let rec from i =
    if i = stop then -1 else if unsafe_get bytes i = c then i else from (i + 1)
  in
  if stop - start <= short_search then from start
  else Runtime.bytes_index bytes start stop c

let rec search_backward bytes i c =
  if i < 0 || unsafe_get bytes i = c then i else search_backward bytes (i - 1) c

let[@inline] search_from name bytes start c =
  if start < 0 || start > length bytes then invalid_arg name;
  search_forward bytes start c

let[@inline] search_back_from name bytes start c =
  if start < -1 || start >= length bytes then invalid_arg name;
  search_backward bytes start c

let[@inline] found i = if i < 0 then raise Not_found else i
let[@inline] found_opt i = if i < 0 then None else Some i
let index bytes c = found (search_forward bytes 0 c)
let index_opt bytes c = found_opt (search_forward bytes 0 c)
let rindex bytes c = found (search_backward bytes (length bytes - 1) c)
let rindex_opt bytes c = found_opt (search_backward bytes (length bytes - 1) c)

let index_from bytes start c =
  found (search_from "String.index_from / Bytes.index_from" bytes start c)

let index_from_opt bytes start c =
  found_opt
    (search_from "String.index_from_opt / Bytes.index_from_opt" bytes start c)

let rindex_from bytes start c =
  found
    (search_back_from "String.rindex_from / Bytes.rindex_from" bytes start c)

let rindex_from_opt bytes start c =
  let name = "String.rindex_from_opt / Bytes.rindex_from_opt" in
  found_opt (search_back_from name bytes start c)

let contains bytes c = search_forward bytes 0 c >= 0

let contains_from bytes start c =
  search_from "String.contains_from / Bytes.contains_from" bytes start c >= 0

let rcontains_from bytes start c =
  if start < 0 || start >= length bytes then
    invalid_arg "String.rcontains_from / Bytes.rcontains_from";
  search_backward bytes start c >= 0

let split_on_char separator bytes =
  let rec split pieces stop =
    let before = search_backward bytes (stop - 1) separator in
    let pieces = unsafe_sub bytes (before + 1) (stop - before - 1) :: pieces in
    if before < 0 then pieces else split pieces before
  in
  split [] (length bytes)

(* Comparison *)

let compare (a : t) b = Stdlib.compare a b
let equal (a : t) b = a = b

let starts_with ~prefix bytes =
  length prefix <= length bytes
  && Runtime.bytes_range_equal prefix 0 bytes 0 (length prefix)

let ends_with ~suffix bytes =
  let start = length bytes - length suffix in
  start >= 0 && Runtime.bytes_range_equal suffix 0 bytes start (length suffix)

(* Sequences *)

let to_seq bytes =
  let rec from i () =
    if i = length bytes then Seq.Nil
    else Seq.Cons (unsafe_get bytes i, from (i + 1))
  in
  from 0

let to_seqi bytes =
  let rec from i () =
    if i = length bytes then Seq.Nil
    else Seq.Cons ((i, unsafe_get bytes i), from (i + 1))
  in
  from 0

let of_seq seq =
  let rec collect bytes count seq =
    match seq () with
    | Seq.Nil -> unsafe_sub bytes 0 count
    | Seq.Cons (c, rest) ->
      let bytes =
        if count = length bytes then extend bytes 0 count else bytes in
      unsafe_set bytes count c;
      collect bytes (count + 1) rest
  in
  collect (create 64) 0 seq

(* Binary integers *)

external get_uint8 : bytes -> int -> int = "%bytes_safe_get"
external get_uint16_ne : bytes -> int -> int = "%caml_bytes_get16"
external get_int32_ne : bytes -> int -> int32 = "%caml_bytes_get32"
external get_int64_ne : bytes -> int -> int64 = "%caml_bytes_get64"
external set_int8 : bytes -> int -> int -> unit = "%bytes_safe_set"
external set_int16_ne : bytes -> int -> int -> unit = "%caml_bytes_set16"
external set_int32_ne : bytes -> int -> int32 -> unit = "%caml_bytes_set32"
external set_int64_ne : bytes -> int -> int64 -> unit = "%caml_bytes_set64"
external swap16 : int -> int = "%bswap16"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap64 : int64 -> int64 = "%bswap_int64"

(* Each converts both to and from the machine's order. *)
let[@inline] big16 n = if Sys.big_endian then n else swap16 n
let[@inline] big32 n = if Sys.big_endian then n else swap32 n
let[@inline] big64 n = if Sys.big_endian then n else swap64 n
let[@inline] little16 n = if Sys.big_endian then swap16 n else n
let[@inline] little32 n = if Sys.big_endian then swap32 n else n
let[@inline] little64 n = if Sys.big_endian then swap64 n else n
let[@inline] signed16 n = (n lxor 0x8000) - 0x8000
let get_int8 bytes i = (get_uint8 bytes i lxor 0x80) - 0x80
let get_uint16_be bytes i = big16 (get_uint16_ne bytes i)
let get_uint16_le bytes i = little16 (get_uint16_ne bytes i)
let get_int16_ne bytes i = signed16 (get_uint16_ne bytes i)
let get_int16_be bytes i = signed16 (get_uint16_be bytes i)
let get_int16_le bytes i = signed16 (get_uint16_le bytes i)
let get_int32_be bytes i = big32 (get_int32_ne bytes i)
let get_int32_le bytes i = little32 (get_int32_ne bytes i)
let get_int64_be bytes i = big64 (get_int64_ne bytes i)
let get_int64_le bytes i = little64 (get_int64_ne bytes i)
let set_int16_be bytes i n = set_int16_ne bytes i (big16 n)
let set_int16_le bytes i n = set_int16_ne bytes i (little16 n)
let set_int32_be bytes i n = set_int32_ne bytes i (big32 n)
let set_int32_le bytes i n = set_int32_ne bytes i (little32 n)
let set_int64_be bytes i n = set_int64_ne bytes i (big64 n)
let set_int64_le bytes i n = set_int64_ne bytes i (little64 n)
let set_uint8 = set_int8
let set_uint16_ne = set_int16_ne
let set_uint16_be = set_int16_be
let set_uint16_le = set_int16_le

(* Unicode *)

let[@inline] decoded width code =
  Uchar.utf_decode width (Uchar.unsafe_of_int code)
[@@fecho.since "4.14"]

(* Reads the rest of a sequence of [width] bytes, of which [seen] gave [code].
   The next byte must be from [low] to [high] (Unicode, table 3-7). *)
let rec continue_utf_8 bytes start ~width ~seen ~low ~high code =
  if seen = width then decoded width code
  else if start + seen = length bytes then Uchar.utf_decode_invalid seen
  else
    let byte = get_uint8 bytes (start + seen) in
    if byte < low || byte > high then Uchar.utf_decode_invalid seen
    else
      continue_utf_8 bytes start ~width ~seen:(seen + 1) ~low:0x80 ~high:0xBF
        ((code lsl 6) lor (byte land 0x3F))
[@@fecho.since "4.14"]

let get_utf_8_uchar bytes start =
  let first = get_uint8 bytes start in
  if first < 0x80 then decoded 1 first
  else if first < 0xC2 || first > 0xF4 then Uchar.utf_decode_invalid 1
  else
    let width = if first < 0xE0 then 2 else if first < 0xF0 then 3 else 4
    and low = match first with 0xE0 -> 0xA0 | 0xF0 -> 0x90 | _ -> 0x80
    and high = match first with 0xED -> 0x9F | 0xF4 -> 0x8F | _ -> 0xBF in
    continue_utf_8 bytes start ~width ~seen:1 ~low ~high
      (first land (0x7F lsr width))
[@@fecho.since "4.14"]

let check_index bytes i =
  if i < 0 || i >= length bytes then invalid_arg "index out of bounds"

let set_utf_8_uchar bytes start u =
  check_index bytes start;
  let code = Uchar.to_int u and width = Uchar.utf_8_byte_length u in
  if width > length bytes - start then 0
  else begin
    let marker = if width = 1 then 0 else 0xFF00 lsr width in
    set_uint8 bytes start (marker lor (code lsr (6 * (width - 1))));
    for i = 1 to width - 1 do
      let bits = (code lsr (6 * (width - 1 - i))) land 0x3F in
      set_uint8 bytes (start + i) (0x80 lor bits)
    done;
    width
  end
[@@fecho.since "4.14"]

let get_utf_16 get_unit bytes start =
  check_index bytes start;
  let left = length bytes - start in
  if left = 1 then Uchar.utf_decode_invalid 1
  else
    let high = get_unit bytes start in
    if high < 0xD800 || high > 0xDFFF then decoded 2 high
    else if high > 0xDBFF then Uchar.utf_decode_invalid 2
    else if left < 4 then Uchar.utf_decode_invalid left
    else
      let low = get_unit bytes (start + 2) in
      if low < 0xDC00 || low > 0xDFFF then Uchar.utf_decode_invalid 2
      else decoded 4 (0x10000 + ((high land 0x3FF) lsl 10) + (low land 0x3FF))
[@@fecho.since "4.14"]

let set_utf_16 set_unit bytes start u =
  check_index bytes start;
  let code = Uchar.to_int u and width = Uchar.utf_16_byte_length u in
  if width > length bytes - start then 0
  else begin
    if width = 2 then set_unit bytes start code
    else begin
      set_unit bytes start (0xD800 lor ((code - 0x10000) lsr 10));
      set_unit bytes (start + 2) (0xDC00 lor (code land 0x3FF))
    end;
    width
  end
[@@fecho.since "4.14"]

let get_utf_16be_uchar bytes i = get_utf_16 get_uint16_be bytes i
[@@fecho.since "4.14"]
let get_utf_16le_uchar bytes i = get_utf_16 get_uint16_le bytes i
[@@fecho.since "4.14"]
let set_utf_16be_uchar bytes i u = set_utf_16 set_uint16_be bytes i u
[@@fecho.since "4.14"]
let set_utf_16le_uchar bytes i u = set_utf_16 set_uint16_le bytes i u
[@@fecho.since "4.14"]

let is_valid decode bytes =
  let rec from i =
    i = length bytes
    ||
    let step = decode bytes i in
    Uchar.utf_decode_is_valid step && from (i + Uchar.utf_decode_length step)
  in
  from 0
[@@fecho.since "4.14"]

let is_valid_utf_8 bytes = is_valid get_utf_8_uchar bytes [@@fecho.since "4.14"]
let is_valid_utf_16be bytes = is_valid get_utf_16be_uchar bytes
[@@fecho.since "4.14"]
let is_valid_utf_16le bytes = is_valid get_utf_16le_uchar bytes
[@@fecho.since "4.14"]
