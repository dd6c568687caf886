type t = {
  mutable bytes : bytes;
  mutable used : int;
  mutable capacity : int;  (* The length of [bytes], which is slow to read. *)
  initial : bytes;
}

let create size =
  let capacity = min (max size 16) Sys.max_string_length in
  let bytes = Bytes.create capacity in
  { bytes; used = 0; capacity; initial = bytes }

let length buffer = buffer.used
let to_bytes buffer = Bytes.sub buffer.bytes 0 buffer.used
let contents buffer = Bytes.unsafe_to_string (to_bytes buffer)

let sub buffer start count =
  if Camlinternal.out_of_range start count buffer.used then
    invalid_arg "Buffer.sub";
  Bytes.sub_string buffer.bytes start count

let blit buffer start target target_start count =
  if Camlinternal.out_of_range start count buffer.used
  || Camlinternal.out_of_range target_start count (Bytes.length target)
  then invalid_arg "Buffer.blit";
  Bytes.unsafe_blit buffer.bytes start target target_start count

let nth buffer i =
  if i < 0 || i >= buffer.used then invalid_arg "Buffer.nth";
  Bytes.unsafe_get buffer.bytes i

let clear buffer = buffer.used <- 0

let reset buffer =
  buffer.used <- 0;
  buffer.bytes <- buffer.initial;
  buffer.capacity <- Bytes.length buffer.initial

let output_buffer channel buffer = output channel buffer.bytes 0 buffer.used

let truncate buffer count =
  if count < 0 || count > buffer.used then invalid_arg "Buffer.truncate";
  buffer.used <- count

(* Appending *)

let[@inline never] grow buffer count =
  if count > Sys.max_string_length - buffer.used then
    failwith "Buffer.add: cannot grow buffer";
  let wanted = max (2 * buffer.capacity) (buffer.used + count) in
  let capacity = min wanted Sys.max_string_length in
  let bytes = Bytes.create capacity in
  Bytes.unsafe_blit buffer.bytes 0 bytes 0 buffer.used;
  buffer.bytes <- bytes;
  buffer.capacity <- capacity

let[@inline] reserve buffer count =
  if count > buffer.capacity - buffer.used then grow buffer count

(* Lengthens the contents, and gives the index of the new bytes. *)
let[@inline] claim buffer count =
  let start = buffer.used in
  reserve buffer count;
  buffer.used <- start + count;
  start

let[@inline] add_char buffer c =
  let used = buffer.used in
  if used = buffer.capacity then grow buffer 1;
  Bytes.unsafe_set buffer.bytes used c;
  buffer.used <- used + 1

let add_range buffer source source_start count =
  let start = claim buffer count in
  Bytes.unsafe_blit source source_start buffer.bytes start count

external get_word : bytes -> int -> int64 = "%caml_bytes_get64u"
external set_word : bytes -> int -> int64 -> unit = "%caml_bytes_set64u"

(* A string's block is padded to whole words, with at least one spare byte, so
   a short one can be copied by words, without a call. *)
let add_bytes buffer source =
  let count = Bytes.length source and used = buffer.used in
  if Sys.word_size = 64 && count <= 16 && used + 16 <= buffer.capacity
  then begin
    let bytes = buffer.bytes in
    set_word bytes used (get_word source 0);
    if count > 8 then set_word bytes (used + 8) (get_word source 8);
    buffer.used <- used + count
  end
  else add_range buffer source 0 count

let add_string buffer text = add_bytes buffer (Bytes.unsafe_of_string text)

let add_subbytes buffer source start count =
  if Camlinternal.out_of_range start count (Bytes.length source) then
    invalid_arg "Buffer.add_substring/add_subbytes";
  add_range buffer source start count

let add_substring buffer text start count =
  add_subbytes buffer (Bytes.unsafe_of_string text) start count

let add_buffer buffer other = add_range buffer other.bytes 0 other.used

let add_channel buffer channel count =
  if count < 0 || count > Sys.max_string_length then
    invalid_arg "Buffer.add_channel";
  reserve buffer count;
  let stop = buffer.used + count in
  while buffer.used < stop do
    match input channel buffer.bytes buffer.used (stop - buffer.used) with
    | 0 -> raise End_of_file
    | received -> buffer.used <- buffer.used + received
  done

let[@inline] add_uchar encode buffer u =
  reserve buffer 4;
  buffer.used <- buffer.used + encode buffer.bytes buffer.used u

let add_utf_8_uchar buffer u = add_uchar Bytes.set_utf_8_uchar buffer u
let add_utf_16le_uchar buffer u = add_uchar Bytes.set_utf_16le_uchar buffer u
let add_utf_16be_uchar buffer u = add_uchar Bytes.set_utf_16be_uchar buffer u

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

(* Sequences *)

let to_seq buffer =
  let rec from i () =
    if i >= buffer.used then Seq.Nil
    else Seq.Cons (Bytes.unsafe_get buffer.bytes i, from (i + 1))
  in
  from 0

let to_seqi buffer =
  let rec from i () =
    if i >= buffer.used then Seq.Nil
    else Seq.Cons ((i, Bytes.unsafe_get buffer.bytes i), from (i + 1))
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
  set buffer.bytes start n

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
