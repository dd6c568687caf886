module Runtime = CamlinternalRuntime

external tag : 'a array -> int = "%fecho_block_tag"
external of_int : int -> int32 = "%int32_of_int"
external shift_left : int32 -> int -> int32 = "%int32_lsl"
external logor : int32 -> int32 -> int32 = "%int32_or"
external length : 'a array -> int = "%array_length"
external set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external get_byte : bytes -> int -> char = "%bytes_unsafe_get"
external set_byte : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external get_word : bytes -> int -> int32 = "%caml_bytes_get32u"
external set_word : 'a -> int -> int32 -> unit = "%caml_bytes_set32u"
external string_length : string -> int = "%string_length"
external string_get : string -> int -> char = "%string_unsafe_get"
external freeze : bytes -> string = "%bytes_to_string"
external succeed : 'a -> 'a Runtime.attempt = "%identity"
external host_open : string -> int -> int -> int = "fecho_host_open"
[@@noalloc]
external argument_char : int -> int -> char = "fecho_argument_char"
[@@noalloc] [@@fecho.pure]

let floats_tag = 254

(* {1 Arrays} *)

let create ~is_flat count =
  if is_flat then Runtime.block_create floats_tag (2 * count)
  else Runtime.block_create 0 count

let fecho_block_truncate block size =
  set_word block (-4) (logor (shift_left (of_int size) 10) (of_int (tag block)))

let fecho_array_sub array start count =
  let part = create ~is_flat:(tag array = floats_tag) count in
  if not (Runtime.failed part) then
    Runtime.array_blit array start (Runtime.result part) 0 count;
  part

let fecho_array_concat arrays =
  let rec allocate ~is_flat total = function
    | array :: rest when total >= 0 ->
      let is_flat = is_flat || tag array = floats_tag in
      allocate ~is_flat (total + length array) rest
    | _ -> create ~is_flat:(is_flat && total < 1 lsl 22) total
  in
  let rec fill whole at = function
    | [] -> succeed whole
    | array :: rest ->
      Runtime.array_blit array 0 whole at (length array);
      fill whole (at + length array) rest
  in
  let whole = allocate ~is_flat:false 0 arrays in
  if Runtime.failed whole then whole else fill (Runtime.result whole) 0 arrays

let fecho_array_append a b = fecho_array_concat [ a; b ]

let fecho_array_fill array start count item =
  for i = start to start + count - 1 do set array i item done

(* {1 Bytes} *)

let fecho_bytes_fill bytes start count c =
  for i = start to start + count - 1 do set_byte bytes i c done

let rec fecho_bytes_index bytes start stop c =
  if start >= stop then -1
  else if get_byte bytes start = c then start
  else fecho_bytes_index bytes (start + 1) stop c

let rec fecho_bytes_range_equal a i b j count =
  count <= 0
  || get_byte a i = get_byte b j
     && fecho_bytes_range_equal a (i + 1) b (j + 1) (count - 1)

(* {1 The system} *)

let rec holds_nul text i =
  i < string_length text
  && (string_get text i = '\000' || holds_nul text (i + 1))

(* SPIM hands the flags to its host unchanged. These are Linux's. *)
let fecho_fd_open path flags permissions =
  let host_flag index bits = if flags land (1 lsl index) = 0 then 0 else bits in
  let host_flags =
    host_flag 1 0o1 lor host_flag 2 0o2001 lor host_flag 3 0o100
    lor host_flag 4 0o1000 lor host_flag 5 0o200 lor host_flag 8 0o4000
  in
  if holds_nul path 0 then -1 else host_open path host_flags permissions

(* SPIM does not say why. *)
let fecho_error_text (_ : int) = "The system call failed"
let fecho_error_would_block (_ : int) = false

(* If there is no room for an argument, it is empty. *)
let argument_from index start =
  let count = ref 0 in
  while argument_char index (start + !count) <> '\000' do incr count done;
  let text = Runtime.bytes_create !count in
  if Runtime.failed text then ""
  else begin
    let text = Runtime.result text in
    for i = 0 to !count - 1 do
      set_byte text i (argument_char index (start + i))
    done;
    freeze text
  end

let fecho_argument index = argument_from index 0

let fecho_arguments () =
  let arguments = Runtime.array_make (Runtime.argument_count ()) "" in
  if Runtime.failed arguments then [||]
  else begin
    let arguments = Runtime.result arguments in
    for i = 0 to length arguments - 1 do
      set arguments i (fecho_argument i)
    done;
    arguments
  end

let fecho_executable_name () = fecho_argument 0

(* The environment follows the arguments and an empty entry. *)
let fecho_getenv name =
  let count = string_length name in
  let rec is_named index i =
    if i = count then argument_char index i = '='
    else argument_char index i = string_get name i && is_named index (i + 1)
  in
  let rec find index =
    if argument_char index 0 = '\000' then None
    else if is_named index 0 then Some (argument_from index (count + 1))
    else find (index + 1)
  in
  if holds_nul name 0 then None else find (Runtime.argument_count () + 1)

(* SPIM has no clock, so without the host's device every seed is 0. *)
let fecho_random_seed () =
  let seed = Runtime.bytes_create 4 and fd = host_open "/dev/urandom" 0 0 in
  let has_read =
    not (Runtime.failed seed)
    && Runtime.fd_read fd (Runtime.result seed) 0 4 = 4
  in
  ignore (Runtime.fd_close fd);
  if has_read then
    Int32.to_int (get_word (Runtime.result seed) 0) land 0x3FFFFFFF
  else 0

let next_id = ref 0
let fecho_fresh_id () = incr next_id; !next_id - 1

(* This collector finds nothing to finalise. *)
let fecho_poll_enable _ = ()
let fecho_poll_request () = ()
let fecho_finaliser_add _ _ _ = ()
let fecho_finaliser_is_ready () = false
let fecho_finaliser_action () = ()
let fecho_finaliser_take () = ()
