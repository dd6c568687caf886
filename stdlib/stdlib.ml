(* Exceptions *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"

let[@inline never] invalid_arg message = raise (Invalid_argument message)
let[@inline never] failwith message = raise (Failure message)

exception Exit
exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

(* Comparison and logic *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( & ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( or ) : bool -> bool -> bool = "%sequor"

let[@inline] min a b = if a <= b then a else b
let[@inline] max a b = if a >= b then a else b

(* Source positions *)

external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(* Functions, pairs, references and lists *)

external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"

type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

type ('a, 'b) result = Ok of 'a | Error of 'b

let[@tail_mod_cons] rec ( @ ) list tail =
  match list with
  | [] -> tail
  | x :: rest -> x :: (rest @ tail)

(* Integers *)

external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"

let abs n = if n >= 0 then n else -n
let lnot n = n lxor (-1)
let max_int = (-1) lsr 1
let min_int = max_int + 1

(* Floats *)

external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external abs_float : float -> float = "%absfloat"
external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"
external sqrt : float -> float = "caml_sqrt_float" "sqrt"
[@@unboxed] [@@noalloc]
external ( ** ) : float -> float -> float = "pow" "pow"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external exp : float -> float = "exp" "exp"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external log : float -> float = "log" "log"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external log10 : float -> float = "log10" "log10"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external expm1 : float -> float = "expm1" "expm1"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external log1p : float -> float = "log1p" "log1p"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external cos : float -> float = "cos" "cos"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external sin : float -> float = "sin" "sin"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external tan : float -> float = "tan" "tan"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external acos : float -> float = "acos" "acos"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external asin : float -> float = "asin" "asin"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external atan : float -> float = "atan" "atan"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external atan2 : float -> float -> float = "atan2" "atan2"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external hypot : float -> float -> float = "hypot" "hypot"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external cosh : float -> float = "cosh" "cosh"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external sinh : float -> float = "sinh" "sinh"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external tanh : float -> float = "tanh" "tanh"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external acosh : float -> float = "acosh" "acosh"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external asinh : float -> float = "asinh" "asinh"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external atanh : float -> float = "atanh" "atanh"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external ceil : float -> float = "ceil" "ceil"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external floor : float -> float = "floor" "floor"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external copysign : float -> float -> float = "copysign" "copysign"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external mod_float : float -> float -> float = "fmod" "fmod"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external trunc : float -> float = "trunc" "trunc"
[@@unboxed] [@@noalloc] [@@fecho.pure]
external float_of_bits : int64 -> float
  = "caml_int64_float_of_bits" "caml_int64_float_of_bits_unboxed"
[@@unboxed] [@@noalloc]

let infinity = 1. /. 0.
let neg_infinity = -1. /. 0.
let nan = float_of_bits 0x7FF0_0000_0000_0001L
let nan = float_of_bits 0x7FF8_0000_0000_0001L
[@@fecho.since "5.1"] [@@fecho.withheld]
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16
let ldexp x exponent = CamlinternalRuntime.float_ldexp x exponent

let frexp x =
  CamlinternalRuntime.float_mantissa x, CamlinternalRuntime.float_exponent x

let modf x =
  let whole = trunc x in
  copysign (if whole = x then 0. else x -. whole) x, whole

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  let size = abs_float x in
  if size >= min_float then if size <= max_float then FP_normal else FP_infinite
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan

(* Characters and strings *)

external int_of_char : char -> int = "%identity"
external unsafe_char : int -> char = "%identity"
external string_length : string -> int = "%string_length"
external string_get : string -> int -> char = "%string_unsafe_get"
external bytes_length : bytes -> int = "%bytes_length"
external bytes_get : bytes -> int -> char = "%bytes_unsafe_get"
external bytes_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external as_string : bytes -> string = "%bytes_to_string"
external as_bytes : string -> bytes = "%bytes_of_string"

let char_of_int n =
  if n < 0 || n > 255 then invalid_arg "char_of_int" else unsafe_char n

let[@inline] allocated attempt =
  if CamlinternalRuntime.failed attempt then raise Out_of_memory
  else CamlinternalRuntime.result attempt

let[@inline] create_bytes length =
  allocated (CamlinternalRuntime.bytes_create length)

let[@inline] out_of_range start length total =
  start lor length < 0 || start > total - length

let ( ^ ) left right =
  let left_length = string_length left
  and right_length = string_length right in
  let joined = create_bytes (left_length + right_length) in
  CamlinternalRuntime.string_blit left 0 joined 0 left_length;
  CamlinternalRuntime.string_blit right 0 joined left_length right_length;
  as_string joined

(* Conversions to and from text *)

let string_of_bool b = if b then "true" else "false"

let bool_of_string_opt = function
  | "true" -> Some true
  | "false" -> Some false
  | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with
  | Some b -> b
  | None -> invalid_arg "bool_of_string"

(* Decimal text is made and read through the negated magnitude, which, unlike
   the magnitude, exists for [min_int]. *)

let decimal_length n =
  let rec count length negated =
    if negated > -100 then if negated > -10 then length else length + 1
    else count (length + 2) (negated / 100)
  in
  if n < 0 then count 2 n else count 1 (-n)

(* Writes [n] so that it ends just before [stop]. *)
let write_decimal bytes stop n =
  let rec write i negated =
    let higher = negated / 10 in
    bytes_set bytes i (unsafe_char (48 + (higher * 10) - negated));
    if higher <> 0 then write (i - 1) higher
    else if n < 0 then bytes_set bytes (i - 1) '-'
  in
  write (stop - 1) (if n < 0 then n else -n)

let string_of_int n =
  let length = decimal_length n in
  let bytes = create_bytes length in
  write_decimal bytes length n;
  as_string bytes

let digit_value = function
  | '0' .. '9' as c -> int_of_char c - 48
  | 'a' .. 'f' as c -> int_of_char c - 87
  | 'A' .. 'F' as c -> int_of_char c - 55
  | _ -> 16

let sign_length text =
  if string_length text = 0 then 0
  else match string_get text 0 with '-' | '+' -> 1 | _ -> 0

let prefix_base text start =
  if start + 2 >= string_length text || string_get text start <> '0' then 0
  else
    match string_get text (start + 1) with
    | 'x' | 'X' -> 16
    | 'o' | 'O' -> 8
    | 'b' | 'B' -> 2
    | 'u' | 'U' -> 10
    | _ -> 0

let read_signed text start ~negative =
  let rec read i negated =
    if i = string_length text then
      if negative then Some negated
      else if negated = min_int then None
      else Some (-negated)
    else
      match string_get text i with
      | '0' .. '9' as c when negated >= min_int / 10 ->
        let digit = int_of_char c - 48 and shifted = negated * 10 in
        if shifted < min_int + digit then None
        else read (i + 1) (shifted - digit)
      | '_' when i > start -> read (i + 1) negated
      | _ -> None
  in
  if start = string_length text then None else read start 0

(* A number with a prefix may use the sign bit. Every base is even, so half of
   each new value can be checked against [max_int] without overflow. *)
let read_unsigned text start base ~negative =
  let half_base = base / 2 in
  let rec read i n =
    if i = string_length text then Some (if negative then -n else n)
    else if string_get text i = '_' && i > start then read (i + 1) n
    else
      let digit = digit_value (string_get text i) in
      if digit >= base || n < 0 || n > (max_int - (digit / 2)) / half_base
      then None
      else read (i + 1) ((n * base) + digit)
  in
  read start 0

let int_of_string_opt text =
  let start = sign_length text in
  let negative = start = 1 && string_get text 0 = '-' in
  match prefix_base text start with
  | 0 -> read_signed text start ~negative
  | base -> read_unsigned text (start + 2) base ~negative

let int_of_string text =
  match int_of_string_opt text with
  | Some n -> n
  | None -> failwith "int_of_string"

let valid_float_lexem text =
  let rec is_integer i =
    i = string_length text
    || match string_get text i with
    | '0' .. '9' | '-' -> is_integer (i + 1)
    | _ -> false
  in
  if is_integer 0 then text ^ "." else text

let string_of_float x =
  valid_float_lexem (allocated (CamlinternalRuntime.float_format 'g' 12 x))

let float_of_string_opt text = CamlinternalRuntime.float_parse text

let float_of_string text =
  match float_of_string_opt text with
  | Some x -> x
  | None -> failwith "float_of_string"

(* Files *)

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external flag_index : open_flag -> int = "%identity"

let[@inline never] system_error code =
  if CamlinternalRuntime.error_would_block code then raise Sys_blocked_io
  else raise (Sys_error (CamlinternalRuntime.error_text code))

let[@inline never] path_error path code =
  raise (Sys_error (path ^ ": " ^ CamlinternalRuntime.error_text code))

let[@inline] checked status = if status < 0 then system_error status else status

let open_file flags permissions path =
  let rec mask = function
    | [] -> 0
    | flag :: rest -> (1 lsl flag_index flag) lor mask rest
  in
  let fd = CamlinternalRuntime.fd_open path (mask flags) permissions in
  if fd < 0 then path_error path fd else fd

let seek_file fd position =
  ignore (checked (CamlinternalRuntime.fd_seek fd position 0))

let file_length fd =
  let position = checked (CamlinternalRuntime.fd_seek fd 0 1) in
  let length = checked (CamlinternalRuntime.fd_seek fd 0 2) in
  seek_file fd position;
  length

let closed_fd = -1

(* A 32-bit target has little memory, and is watched as it runs. *)
external word_size : unit -> int = "%word_size"
let buffer_size = if word_size () = 64 then 65536 else 1024

(* Comparison and hashing see only the second field of a channel, as they do of
   an object. The standard channels have their descriptors there. *)
let last_channel_id = ref 2
let new_channel_id () = incr last_channel_id; !last_channel_id

(* Output channels. A signal handler or a finaliser may use a channel, but in
   this file those run only at a [poll]. runtime/stubs/channels.c knows the
   fields of both kinds. *)

(* A channel gets its buffer on first use, so the standard ones are static
   data. A new, closed or unbuffered channel has no capacity, which is all
   that the fast paths test. *)
type out_channel = {
  mutable sink : int;
  sink_id : int;
  mutable pending : bytes;
  mutable used : int;
  mutable capacity : int;
  mutable written : int;  (* The file position of the start of [pending]. *)
  mutable buffered : bool;
} [@@fecho.identity] [@@warning "-69"]

let[@inline] new_out_channel sink sink_id =
  { sink; sink_id; pending = as_bytes ""; used = 0; capacity = 0; written = 0;
    buffered = word_size () = 64 }

let[@inline] standard_output fd = new_out_channel fd fd
let stdout = standard_output 1
let stderr = standard_output 2
let out_channel_of_fd sink = new_out_channel sink (new_channel_id ())

(* The files that are open for writing, newest first. *)
let open_outputs : out_channel list ref = ref []

let open_out_gen flags permissions path =
  let channel = out_channel_of_fd (open_file flags permissions path) in
  open_outputs := channel :: !open_outputs;
  channel

let open_out path =
  open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path

let open_out_bin = open_out

let write_some channel bytes start length =
  let count =
    checked (CamlinternalRuntime.fd_write channel.sink bytes start length) in
  channel.written <- channel.written + count;
  count

(* After an error, what was not written is still pending. *)
let flush channel =
  while CamlinternalRuntime.poll (); channel.used > 0 do
    let pending = channel.pending in
    let count = write_some channel pending 0 channel.used in
    channel.used <- channel.used - count;
    CamlinternalRuntime.bytes_blit pending count pending 0 channel.used
  done

let flush_noerr channel = try flush channel with Sys_error _ -> ()

let flush_all () =
  let rec flush_oldest_first = function
    | [] -> ()
    | channel :: older -> flush_oldest_first older; flush_noerr channel
  in
  flush_noerr stdout;
  flush_noerr stderr;
  flush_oldest_first !open_outputs

let[@inline] append_pending channel bytes start length =
  let used = channel.used in
  CamlinternalRuntime.bytes_blit bytes start channel.pending used length;
  channel.used <- used + length

let[@inline never] output_overflowing channel bytes start length =
  if channel.capacity = 0 && channel.buffered && channel.sink <> closed_fd
  then begin
    channel.pending <- create_bytes buffer_size;
    channel.capacity <- buffer_size
  end;
  let stop = start + length and next = ref start in
  while !next < stop do
    CamlinternalRuntime.poll ();
    if channel.capacity = 0 then
      next := !next + write_some channel bytes !next (stop - !next)
    else begin
      let count = min (stop - !next) (channel.capacity - channel.used) in
      append_pending channel bytes !next count;
      next := !next + count;
      if channel.used = channel.capacity then flush channel
    end
  done

let unsafe_output channel bytes start length =
  if length < channel.capacity - channel.used then
    append_pending channel bytes start length
  else output_overflowing channel bytes start length

let[@inline never] output_char_overflowing channel c =
  let bytes = create_bytes 1 in
  bytes_set bytes 0 c;
  output_overflowing channel bytes 0 1

let[@inline] output_char channel c =
  let used = channel.used in
  if used < channel.capacity then begin
    bytes_set channel.pending used c;
    channel.used <- used + 1
  end
  else output_char_overflowing channel c

let output_bytes channel bytes =
  unsafe_output channel bytes 0 (bytes_length bytes)

let output_string channel text = output_bytes channel (as_bytes text)

let output channel bytes start length =
  if out_of_range start length (bytes_length bytes) then invalid_arg "output";
  unsafe_output channel bytes start length

let output_substring channel text start length =
  if out_of_range start length (string_length text) then
    invalid_arg "output_substring";
  unsafe_output channel (as_bytes text) start length

let output_byte channel n = output_char channel (unsafe_char (n land 0xFF))

let output_binary_int channel n =
  for byte = 3 downto 0 do
    output_byte channel (n asr (8 * byte))
  done

let output_int channel n =
  let stop = channel.used + decimal_length n in
  if stop < channel.capacity then begin
    write_decimal channel.pending stop n;
    channel.used <- stop
  end
  else output_string channel (string_of_int n)

external output_value : out_channel -> 'a -> unit = "caml_output_value"

(* The standard channels count from where their files were when the program
   started. Only a program that needs to know asks the system. *)
let stdin_origin = CamlinternalRuntime.fd_position 0
let stdout_origin = CamlinternalRuntime.fd_position 1
let stderr_origin = CamlinternalRuntime.fd_position 2

let output_origin channel =
  if channel == stdout then stdout_origin
  else if channel == stderr then stderr_origin
  else 0

let seek_out channel position =
  flush channel;
  seek_file channel.sink position;
  channel.written <- position - output_origin channel

let pos_out channel = output_origin channel + channel.written + channel.used
let out_channel_length channel = file_length channel.sink
let set_binary_mode_out (_ : out_channel) (_ : bool) = ()

let drop_pending channel =
  channel.pending <- as_bytes "";
  channel.used <- 0;
  channel.capacity <- 0

(* Closes without flushing, and gives the system's status. *)
let release_output channel =
  let rec without = function
    | [] -> []
    | other :: rest -> if other == channel then rest else other :: without rest
  in
  let fd = channel.sink in
  channel.sink <- closed_fd;
  drop_pending channel;
  open_outputs := without !open_outputs;
  if fd = closed_fd then 0 else CamlinternalRuntime.fd_close fd

let close_out channel =
  flush channel;
  ignore (checked (release_output channel))

let close_out_noerr channel =
  (try flush channel with Sys_error _ | Sys_blocked_io -> ());
  ignore (release_output channel)

(* Input channels *)

(* The unread input is [fetched] from [next] and before [limit]. *)
type in_channel = {
  mutable source : int;
  source_id : int;
  mutable fetched : bytes;
  mutable next : int;
  mutable limit : int;
  mutable limit_position : int;  (* The file position of [limit]. *)
} [@@fecho.identity] [@@warning "-69"]

let[@inline] new_in_channel source source_id =
  { source; source_id; fetched = as_bytes ""; next = 0; limit = 0;
    limit_position = 0 }

let[@inline] standard_input fd = new_in_channel fd fd
let stdin = standard_input 0
let in_channel_of_fd source = new_in_channel source (new_channel_id ())

let open_in_gen flags permissions path =
  in_channel_of_fd (open_file flags permissions path)

let open_in path = open_in_gen [ Open_rdonly ] 0 path
let open_in_bin = open_in

let read_gave_way = -65536

(* Replaces an exhausted buffer; false at the end of the file. *)
let[@inline never] rec refill channel =
  if bytes_length channel.fetched = 0 then
    channel.fetched <- create_bytes buffer_size;
  let count =
    CamlinternalRuntime.fd_read channel.source channel.fetched 0 buffer_size in
  if count = read_gave_way then begin
    CamlinternalRuntime.poll ();
    channel.next < channel.limit || refill channel
  end
  else begin
    channel.limit <- checked count;
    channel.next <- 0;
    channel.limit_position <- channel.limit_position + count;
    count > 0
  end

let[@inline] has_input channel = channel.next < channel.limit || refill channel

let[@inline] input_char channel =
  if not (has_input channel) then raise End_of_file;
  let next = channel.next in
  channel.next <- next + 1;
  bytes_get channel.fetched next

let input_byte channel = int_of_char (input_char channel)

let input_binary_int channel =
  let n = ref ((input_byte channel lxor 0x80) - 0x80) in
  for _ = 1 to 3 do
    n := (!n lsl 8) lor input_byte channel
  done;
  !n

let[@inline] take_fetched channel bytes start length =
  let next = channel.next in
  CamlinternalRuntime.bytes_blit channel.fetched next bytes start length;
  channel.next <- next + length

let unsafe_input channel bytes start length =
  if length > 0 && has_input channel then begin
    let count = min length (channel.limit - channel.next) in
    take_fetched channel bytes start count;
    count
  end
  else 0

let input channel bytes start length =
  if out_of_range start length (bytes_length bytes) then invalid_arg "input";
  unsafe_input channel bytes start length

let rec unsafe_really_input channel bytes start length =
  if length > 0 then
    match unsafe_input channel bytes start length with
    | 0 -> raise End_of_file
    | count ->
      unsafe_really_input channel bytes (start + count) (length - count)

let really_input channel bytes start length =
  if out_of_range start length (bytes_length bytes) then
    invalid_arg "really_input";
  unsafe_really_input channel bytes start length

let really_input_string channel length =
  if length < 0 then invalid_arg "Bytes.create";
  let bytes = create_bytes length in
  unsafe_really_input channel bytes 0 length;
  as_string bytes

(* Copies [pieces], last first, so that they end just before [stop]. *)
let rec place_pieces line stop = function
  | [] -> as_string line
  | piece :: earlier ->
    let length = bytes_length piece in
    CamlinternalRuntime.bytes_blit piece 0 line (stop - length) length;
    place_pieces line (stop - length) earlier

(* [pieces] holds the [total] bytes of this line that earlier buffers gave. *)
let rec finish_line channel pieces total =
  if has_input channel then begin
    let { fetched; next; limit; _ } = channel in
    let newline = CamlinternalRuntime.bytes_index fetched next limit '\n' in
    if newline >= 0 then begin
      let line = create_bytes (total + newline - next) in
      take_fetched channel line total (newline - next);
      channel.next <- newline + 1;
      place_pieces line total pieces
    end
    else begin
      let piece = create_bytes (limit - next) in
      take_fetched channel piece 0 (limit - next);
      finish_line channel (piece :: pieces) (total + limit - next)
    end
  end
  else if total = 0 then raise End_of_file
  else place_pieces (create_bytes total) total pieces

let input_line channel = finish_line channel [] 0

external input_value : in_channel -> 'a = "caml_input_value"

let input_origin channel = if channel == stdin then stdin_origin else 0

let seek_in channel position =
  let relative = position - input_origin channel in
  let index = channel.limit - (channel.limit_position - relative) in
  if index >= 0 && index < channel.limit then channel.next <- index
  else begin
    seek_file channel.source position;
    channel.next <- 0;
    channel.limit <- 0;
    channel.limit_position <- relative
  end

let pos_in channel =
  input_origin channel + channel.limit_position - (channel.limit - channel.next)

let in_channel_length channel = file_length channel.source
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

let release_input channel =
  let fd = channel.source in
  channel.source <- closed_fd;
  channel.fetched <- as_bytes "";
  channel.next <- 0;
  channel.limit <- 0;
  if fd = closed_fd then 0 else CamlinternalRuntime.fd_close fd

let close_in channel = ignore (checked (release_input channel))
let close_in_noerr channel = ignore (release_input channel)

module LargeFile = struct
  external widen : int -> int64 = "%int64_of_int"
  external narrow : int64 -> int = "%int64_to_int"

  let seek_out channel position = seek_out channel (narrow position)
  let pos_out channel = widen (pos_out channel)
  let out_channel_length channel = widen (out_channel_length channel)
  let seek_in channel position = seek_in channel (narrow position)
  let pos_in channel = widen (pos_in channel)
  let in_channel_length channel = widen (in_channel_length channel)
end

(* The standard channels *)

let end_line channel = output_char channel '\n'; flush channel
let print_char c = output_char stdout c
let print_string text = output_string stdout text
let print_bytes bytes = output_bytes stdout bytes
let print_int n = output_int stdout n
let print_float x = output_string stdout (string_of_float x)
let print_endline text = output_string stdout text; end_line stdout
let print_newline () = end_line stdout
let prerr_char c = output_char stderr c
let prerr_string text = output_string stderr text
let prerr_bytes bytes = output_bytes stderr bytes
let prerr_int n = output_int stderr n
let prerr_float x = output_string stderr (string_of_float x)
let prerr_endline text = output_string stderr text; end_line stderr
let prerr_newline () = end_line stderr
let read_line () = flush stdout; input_line stdin
let read_int_opt () = int_of_string_opt (read_line ())
let read_int () = int_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())

(* Formats *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external format_of_string :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"

let string_of_format (CamlinternalFormatBasics.Format (_, text)) = text

let ( ^^ )
    (CamlinternalFormatBasics.Format (left, left_text))
    (CamlinternalFormatBasics.Format (right, right_text)) =
  CamlinternalFormatBasics.Format
    ( CamlinternalFormatBasics.concat_fmt left right,
      left_text ^ "%," ^ right_text )

(* Termination *)

let exit_actions : (unit -> unit) list ref = ref []

(* An action may itself exit or raise, which runs the list again. *)
let at_exit action =
  let pending = ref true in
  let once () = if !pending then (pending := false; action ()) in
  exit_actions := once :: !exit_actions

let do_at_exit () =
  let rec run = function
    | [] -> flush_all ()
    | action :: older -> action (); run older
  in
  run !exit_actions

let exit status = do_at_exit (); CamlinternalRuntime.exit status

module Camlinternal = struct
  let allocated = allocated
  let create_bytes = create_bytes
  let out_of_range = out_of_range
  let digit_value = digit_value
  let sign_length = sign_length
  let prefix_base = prefix_base
  let system_error = system_error
  let path_error = path_error
  let output_int = output_int
  let input_fd channel = channel.source
  let output_fd channel = channel.sink

  let open_file = open_file
  let input_of_fd fd =
    let channel = in_channel_of_fd fd in
    channel.limit_position <- CamlinternalRuntime.fd_position fd;
    channel

  let output_of_fd fd =
    let channel = out_channel_of_fd fd in
    channel.written <- CamlinternalRuntime.fd_position fd;
    open_outputs := channel :: !open_outputs;
    channel

  let forget_outputs fd =
    let is_stale channel = channel.sink = fd && channel.used = 0 in
    let rec has_stale = function
      | [] -> false
      | channel :: rest -> is_stale channel || has_stale rest
    in
    let rec sift = function
      | [] -> []
      | channel :: rest ->
        if is_stale channel then sift rest else channel :: sift rest
    in
    if has_stale !open_outputs then open_outputs := sift !open_outputs

  let is_buffered channel = channel.buffered

  let set_buffered channel buffered =
    if not buffered then (flush channel; drop_pending channel);
    channel.buffered <- buffered

  let exception_printers : (exn -> string option) list ref = ref []
end

(* The library's modules *)

module Arg = Arg
module Array = Array
module ArrayLabels = ArrayLabels
module Atomic = Atomic
module Bigarray = Bigarray [@@fecho.added]
module Bool = Bool
module Buffer = Buffer
module Bytes = Bytes
module BytesLabels = BytesLabels
module Callback = Callback
module Char = Char
module Complex = Complex
module Condition = Condition [@@fecho.since "5.0"] [@@fecho.added]
module Digest = Digest
module Domain = Domain [@@fecho.since "5.0"] [@@fecho.added]
module Dynarray = Dynarray [@@fecho.since "5.2"]
module Either = Either
module Ephemeron = Ephemeron
module Filename = Filename
module Float = Float
module Format = Format
module Fun = Fun
module Gc = Gc
module Genlex = Genlex [@@fecho.before "5.0"] [@@fecho.kept] [@@fecho.added]
module Hashtbl = Hashtbl
module In_channel = In_channel [@@fecho.since "4.14"]
module Int = Int
module Int32 = Int32
module Int64 = Int64
module Lazy = Lazy
module Lexing = Lexing
module List = List
module ListLabels = ListLabels
module Map = Map
module Marshal = Marshal
module MoreLabels = MoreLabels
module Mutex = Mutex [@@fecho.since "5.0"] [@@fecho.added]
module Nativeint = Nativeint
module Obj = Obj
module Oo = Oo
module Option = Option
module Out_channel = Out_channel [@@fecho.since "4.14"]
module Parsing = Parsing
module Pervasives = Pervasives [@@fecho.before "5.0"] [@@fecho.kept]
module Printexc = Printexc
module Printf = Printf
module Queue = Queue
module Random = Random
module Result = Result
module Scanf = Scanf
module Semaphore = Semaphore [@@fecho.since "5.0"] [@@fecho.added]
module Seq = Seq
module Set = Set
module Stack = Stack
module StdLabels = StdLabels
module Stream = Stream [@@fecho.before "5.0"] [@@fecho.kept]
module String = String
module StringLabels = StringLabels
module Sys = Sys
module Type = Type [@@fecho.since "5.1"]
module Uchar = Uchar
module Unit = Unit
module Weak = Weak
