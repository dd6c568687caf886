module Runtime = CamlinternalRuntime

type extern_flags = No_sharing | Closures | Compat_32

(* Writing *)

external failure_of : bytes Runtime.attempt -> Runtime.marshal_failure
  = "%identity"

let too_wide what =
  failwith ("output_value: " ^ what ^ " read back on 32-bit platform")

let written attempt =
  if not (Runtime.failed attempt) then Runtime.result attempt
  else
    match failure_of attempt with
    | No_memory -> raise Out_of_memory
    | Function -> invalid_arg "output_value: functional value"
    | Unknown_code -> invalid_arg "output_value: abstract value (outside heap)"
    | Abstract -> invalid_arg "output_value: abstract value (Abstract)"
    | Custom -> invalid_arg "output_value: abstract value (Custom)"
    | Wrong_fixed_length -> failwith "output_value: incorrect fixed sizes"
    | Wide_integer -> too_wide "integer cannot be"
    | Wide_string -> too_wide "string cannot be"
    | Wide_array -> too_wide "array cannot be"
    | Wide_floats -> too_wide "float array cannot be"
    | Wide_message -> too_wide "object too big to be"

let with_flags value flags =
  let shares = not (List.memq No_sharing flags) in
  let is_for_32_bits = List.memq Compat_32 flags in
  if List.memq Closures flags then
    Runtime.marshal_functions value shares is_for_32_bits
  else Runtime.marshal value shares is_for_32_bits

(* Inlined, so that a program that gives no flags needs no code table. *)
let[@inline] to_bytes value flags =
  match flags with
  | [] -> written (Runtime.marshal value true false)
  | _ :: _ -> written (with_flags value flags)

let[@inline] to_string value flags =
  Bytes.unsafe_to_string (to_bytes value flags)

let[@inline] to_channel channel value flags =
  output_bytes channel (to_bytes value flags)

let to_buffer buffer start room value flags =
  if Camlinternal.out_of_range start room (Bytes.length buffer) then
    invalid_arg "Marshal.to_buffer: substring out of bounds";
  let message = to_bytes value flags in
  let length = Bytes.length message in
  if length > room then failwith "Marshal.to_buffer: buffer overflow";
  Bytes.blit message 0 buffer start length;
  length

(* Headers, as runtime/prims/marshal.h describes them *)

let header_size = 20 [@@fecho.before "5.1"] [@@fecho.kept]
let header_size = 16 [@@fecho.since "5.1"] [@@fecho.withheld]

(* The length of the message that starts there. Sixteen bytes tell it. *)
let message_size caller header start =
  let size =
    match Bytes.get_int32_be header start with
    | 0x8495A6BEl ->
      let length = Int64.of_int32 (Bytes.get_int32_be header (start + 4)) in
      Int64.add 20L (Int64.logand length 0xFFFF_FFFFL)
    | 0x8495A6BFl -> Int64.add 32L (Bytes.get_int64_be header (start + 8))
    | 0x8495A6BDl ->
      failwith (caller ^ ": compressed object, cannot decompress")
    | _ -> 0L
  in
  if size < 20L || size > Int64.of_int Sys.max_string_length then
    failwith (caller ^ ": bad object");
  Int64.to_int size

let check_room caller buffer start length =
  if start < 0 || start > Bytes.length buffer - length then invalid_arg caller

let total_size buffer start =
  check_room "Marshal.data_size" buffer start header_size;
  message_size "Marshal.data_size" buffer start

let data_size buffer start = total_size buffer start - header_size

(* Reading *)

external error_of : 'a option Runtime.attempt -> int = "%identity"

external expect_big_arrays : unit -> unit = "fecho_bigarray_register"
[@@noalloc]

let decode buffer start length =
  expect_big_arrays ();
  let attempt = Runtime.unmarshal buffer start length in
  if not (Runtime.failed attempt) then Option.get (Runtime.result attempt)
  else if error_of attempt = 0 then raise Out_of_memory
  else failwith (Runtime.unmarshal_problem ())

let from_bytes buffer start =
  check_room "Marshal.from_bytes" buffer start header_size;
  let length = total_size buffer start in
  check_room "Marshal.from_bytes" buffer start length;
  decode buffer start length

let from_string text start = from_bytes (Bytes.unsafe_of_string text) start

let read_rest channel buffer start =
  try really_input channel buffer start (Bytes.length buffer - start)
  with End_of_file -> failwith "input_value: truncated object"

let from_channel channel =
  let header = Bytes.make header_size (input_char channel) in
  read_rest channel header 1;
  let size = message_size "input_value" header 0 in
  let message = Bytes.extend header 0 (size - header_size) in
  read_rest channel message header_size;
  decode message 0 size
