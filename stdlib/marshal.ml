type extern_flags = No_sharing | Closures | Compat_32

external failure_of : bytes CamlinternalRuntime.attempt ->
  CamlinternalRuntime.marshal_failure = "%identity"
external error_of : 'a option CamlinternalRuntime.attempt -> int = "%identity"

let header_size = 20
let magic_number = 0x8495A6BEl

let to_bytes value flags =
  let shares = not (List.memq No_sharing flags) in
  let attempt =
    CamlinternalRuntime.marshal value shares (List.memq Compat_32 flags)
  in
  if not (CamlinternalRuntime.failed attempt) then
    CamlinternalRuntime.result attempt
  else
    match failure_of attempt with
    | No_memory -> raise Out_of_memory
    | Function -> invalid_arg "output_value: functional value"
    | Abstract -> invalid_arg "output_value: abstract value (Abstract)"
    | Too_big -> failwith "output_value: object too big"

let to_string value flags = Bytes.unsafe_to_string (to_bytes value flags)
let to_channel channel value flags = output_bytes channel (to_bytes value flags)

let to_buffer buffer start room value flags =
  if start < 0 || room < 0 || start > Bytes.length buffer - room then
    invalid_arg "Marshal.to_buffer: substring out of bounds";
  let message = to_bytes value flags in
  let length = Bytes.length message in
  if length > room then failwith "Marshal.to_buffer: buffer overflow";
  Bytes.blit message 0 buffer start length;
  length

let declared_size caller header start =
  let size = Int32.to_int (Bytes.get_int32_be header (start + 4)) in
  if Bytes.get_int32_be header start <> magic_number || size < 0 then
    failwith (caller ^ ": bad object");
  size

let has_room buffer start length =
  start >= 0 && start <= Bytes.length buffer - length

let data_size buffer start =
  if not (has_room buffer start header_size) then
    invalid_arg "Marshal.data_size";
  declared_size "Marshal.data_size" buffer start

let total_size buffer start = header_size + data_size buffer start

let decode buffer start length =
  let attempt = CamlinternalRuntime.unmarshal buffer start length in
  if not (CamlinternalRuntime.failed attempt) then
    Option.get (CamlinternalRuntime.result attempt)
  else if error_of attempt = 0 then raise Out_of_memory
  else failwith "input_value: ill-formed message"

let from_bytes buffer start =
  if not (has_room buffer start header_size) then
    invalid_arg "Marshal.from_bytes";
  let length = total_size buffer start in
  if not (has_room buffer start length) then invalid_arg "Marshal.from_bytes";
  decode buffer start length

let from_string text start = from_bytes (Bytes.unsafe_of_string text) start

let read_rest channel buffer start =
  try really_input channel buffer start (Bytes.length buffer - start)
  with End_of_file -> failwith "input_value: truncated object"

let from_channel channel =
  let header = Bytes.make header_size (input_char channel) in
  read_rest channel header 1;
  let message = Bytes.extend header 0 (declared_size "input_value" header 0) in
  read_rest channel message header_size;
  decode message 0 (Bytes.length message)
