(* The layout is OCaml's, for Marshal. The capacity is the length of the bytes,
   which is slow to read. *)
include struct
  type t = {
    mutable bytes : bytes;
    mutable used : int;
    mutable capacity : int;
    initial : bytes;
  }

  let[@inline] of_store bytes capacity =
    { bytes; used = 0; capacity; initial = bytes }

  let[@inline] store buffer = buffer.bytes
  let[@inline] capacity buffer = buffer.capacity

  let[@inline] set_store buffer bytes =
    buffer.bytes <- bytes;
    buffer.capacity <- Bytes.length bytes
end [@@fecho.before "5.0"] [@@fecho.kept]

include struct
  type store = { bytes : bytes; capacity : int }
  type t = { mutable store : store; mutable used : int; initial : bytes }

  let[@inline] of_store bytes capacity =
    { store = { bytes; capacity }; used = 0; initial = bytes }

  let[@inline] store buffer = buffer.store.bytes
  let[@inline] capacity buffer = buffer.store.capacity

  let[@inline] set_store buffer bytes =
    buffer.store <- { bytes; capacity = Bytes.length bytes }
end [@@fecho.since "5.0"] [@@fecho.withheld]

let create size =
  let capacity = min (max size 16) Sys.max_string_length in
  of_store (Bytes.create capacity) capacity

let length buffer = buffer.used
let to_bytes buffer = Bytes.sub (store buffer) 0 buffer.used
let contents buffer = Bytes.unsafe_to_string (to_bytes buffer)

let sub buffer start count =
  if Camlinternal.out_of_range start count buffer.used then
    invalid_arg "Buffer.sub";
  Bytes.sub_string (store buffer) start count

let blit buffer start target target_start count =
  if Camlinternal.out_of_range start count buffer.used
  || Camlinternal.out_of_range target_start count (Bytes.length target)
  then invalid_arg "Buffer.blit";
  Bytes.unsafe_blit (store buffer) start target target_start count

let nth buffer i =
  if i < 0 || i >= buffer.used then invalid_arg "Buffer.nth";
  Bytes.unsafe_get (store buffer) i

let clear buffer = buffer.used <- 0

let reset buffer =
  buffer.used <- 0;
  set_store buffer buffer.initial

let output_buffer channel buffer = output channel (store buffer) 0 buffer.used

let truncate buffer count =
  if count < 0 || count > buffer.used then invalid_arg "Buffer.truncate";
  buffer.used <- count

(* Appending *)

let[@inline never] grow buffer count =
  if count > Sys.max_string_length - buffer.used then
    failwith "Buffer.add: cannot grow buffer";
  let wanted = max (2 * capacity buffer) (buffer.used + count) in
  let bytes = Bytes.create (min wanted Sys.max_string_length) in
  Bytes.unsafe_blit (store buffer) 0 bytes 0 buffer.used;
  set_store buffer bytes

let[@inline] reserve buffer count =
  if count > capacity buffer - buffer.used then grow buffer count

(* Lengthens the contents, and gives the index of the new bytes. *)
let[@inline] claim buffer count =
  let start = buffer.used in
  reserve buffer count;
  buffer.used <- start + count;
  start

let[@inline] add_char buffer c =
  let used = buffer.used in
  if used = capacity buffer then grow buffer 1;
  Bytes.unsafe_set (store buffer) used c;
  buffer.used <- used + 1

let add_range buffer source source_start count =
  let start = claim buffer count in
  Bytes.unsafe_blit source source_start (store buffer) start count

external get_word : bytes -> int -> int64 = "%caml_bytes_get64u"
external set_word : bytes -> int -> int64 -> unit = "%caml_bytes_set64u"

(* A string's block is padded to whole words, with at least one spare byte, so
   a short one can be copied by words, without a call. *)
let add_bytes buffer source =
  let count = Bytes.length source and used = buffer.used in
  if Sys.word_size = 64 && count <= 16 && used + 16 <= capacity buffer
  then begin
    let bytes = store buffer in
    set_word bytes used (get_word source 0);
    if count > 8 then set_word bytes (used + 8) (get_word source 8);
    buffer.used <- used + count
  end
  else add_range buffer source 0 count

let add_string buffer text = add_bytes buffer (Bytes.unsafe_of_string text)

let range_error _ = "Buffer.add_substring/add_subbytes"
[@@fecho.before "5.3"] [@@fecho.kept]

let range_error caller = "Buffer." ^ caller
[@@fecho.since "5.3"] [@@fecho.withheld]

let[@inline] add_checked caller buffer source start count =
  if Camlinternal.out_of_range start count (Bytes.length source) then
    invalid_arg (range_error caller);
  add_range buffer source start count

let add_subbytes buffer source start count =
  add_checked "add_subbytes" buffer source start count

let add_substring buffer text start count =
  add_checked "add_substring" buffer (Bytes.unsafe_of_string text) start count

let add_buffer buffer other = add_range buffer (store other) 0 other.used

let add_channel buffer channel count =
  if count < 0 || count > Sys.max_string_length then
    invalid_arg "Buffer.add_channel";
  reserve buffer count;
  let stop = buffer.used + count in
  while buffer.used < stop do
    match input channel (store buffer) buffer.used (stop - buffer.used) with
    | 0 -> raise End_of_file
    | received -> buffer.used <- buffer.used + received
  done

(* Substitution *)

(* The index of the [closing] that matches an [opening] just before [start]. *)
let matching_bracket text start opening closing =
  let rec from i depth =
    if i = String.length text then raise Not_found
    else if text.[i] = opening then from (i + 1) (depth + 1)
    else if text.[i] <> closing then from (i + 1) depth
    else if depth = 0 then i
    else from (i + 1) (depth - 1)
  in
  from start 0

let rec name_end text i =
  if i = String.length text then i
  else
    match text.[i] with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end text (i + 1)
    | _ -> i

(* The name that follows a dollar sign, and the index after it. *)
let variable_at text start =
  let bracketed opening closing =
    let stop = matching_bracket text (start + 1) opening closing in
    String.sub text (start + 1) (stop - start - 1), stop + 1
  in
  if start = String.length text then raise Not_found;
  match text.[start] with
  | '(' -> bracketed '(' ')'
  | '{' -> bracketed '{' '}'
  | _ ->
    let stop = name_end text (start + 1) in
    String.sub text start (stop - start), stop

let add_substitute buffer lookup text =
  let n = String.length text in
  let rec from i =
    if i < n then
      match text.[i] with
      | '$' ->
        let name, next = variable_at text (i + 1) in
        add_string buffer (lookup name);
        from next
      | '\\' when i + 1 < n ->
        if text.[i + 1] <> '$' then add_char buffer '\\';
        add_char buffer text.[i + 1];
        from (i + 2)
      | c ->
        add_char buffer c;
        from (i + 1)
  in
  from 0
[@@fecho.before "5.2"] [@@fecho.kept]

(* From OCaml 5.2, a dollar sign that starts no variable stands for itself. *)
let add_substitute buffer lookup text =
  let n = String.length text in
  let variable start =
    if name_end text start > start
    || (start < n && String.contains "({" text.[start])
    then try Some (variable_at text start) with Not_found -> None
    else None
  in
  let rec from i =
    if i < n then
      match text.[i], if text.[i] = '$' then variable (i + 1) else None with
      | _, Some (name, next) -> add_string buffer (lookup name); from next
      | '\\', _ when i + 1 < n && text.[i + 1] = '$' ->
        add_char buffer '$';
        from (i + 2)
      | c, None -> add_char buffer c; from (i + 1)
  in
  from 0
[@@fecho.since "5.2"] [@@fecho.withheld]

(* Sequences *)

let to_seq buffer =
  let rec from i () =
    if i >= buffer.used then Seq.Nil
    else Seq.Cons (Bytes.unsafe_get (store buffer) i, from (i + 1))
  in
  from 0

let to_seqi buffer =
  let rec from i () =
    if i >= buffer.used then Seq.Nil
    else Seq.Cons ((i, Bytes.unsafe_get (store buffer) i), from (i + 1))
  in
  from 0

let add_seq buffer seq = Seq.iter (fun c -> add_char buffer c) seq

let of_seq seq =
  let buffer = create 32 in
  add_seq buffer seq;
  buffer

(* Binary integers *)

let[@inline] add_binary set width buffer n =
  let start = claim buffer width in
  set (store buffer) start n

let add_int8 buffer n = add_char buffer (Char.unsafe_chr (n land 0xFF))
let add_int16_ne buffer n = add_binary Bytes.set_int16_ne 2 buffer n
let add_int16_be buffer n = add_binary Bytes.set_int16_be 2 buffer n
let add_int16_le buffer n = add_binary Bytes.set_int16_le 2 buffer n
let add_int32_ne buffer n = add_binary Bytes.set_int32_ne 4 buffer n
let add_int32_be buffer n = add_binary Bytes.set_int32_be 4 buffer n
let add_int32_le buffer n = add_binary Bytes.set_int32_le 4 buffer n
let add_int64_ne buffer n = add_binary Bytes.set_int64_ne 8 buffer n
let add_int64_be buffer n = add_binary Bytes.set_int64_be 8 buffer n
let add_int64_le buffer n = add_binary Bytes.set_int64_le 8 buffer n
let add_uint8 = add_int8
let add_uint16_ne = add_int16_ne
let add_uint16_be = add_int16_be
let add_uint16_le = add_int16_le

(* Unicode *)

let add_utf_8_uchar buffer u =
  let code = Uchar.to_int u in
  if code < 0x80 then add_int8 buffer code
  else begin
    let later = if code < 0x800 then 1 else if code < 0x10000 then 2 else 3 in
    add_int8 buffer ((0x1F80 lsr later) lor (code lsr (6 * later)));
    for rest = later - 1 downto 0 do
      add_int8 buffer (0x80 lor ((code lsr (6 * rest)) land 0x3F))
    done
  end

let[@inline] add_utf_16 add_unit buffer u =
  let code = Uchar.to_int u in
  if code < 0x10000 then add_unit buffer code
  else begin
    add_unit buffer (0xD800 lor ((code - 0x10000) lsr 10));
    add_unit buffer (0xDC00 lor (code land 0x3FF))
  end

let add_utf_16le_uchar buffer u = add_utf_16 add_int16_le buffer u
let add_utf_16be_uchar buffer u = add_utf_16 add_int16_be buffer u
