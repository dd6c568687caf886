(** The module that every program opens: the basic types' operations,
    channels, and the names of the library's other modules. *)

(** {1 Exceptions} *)

external raise : exn -> 'a = "%raise"
(** Raises the exception. *)

external raise_notrace : exn -> 'a = "%raise_notrace"
(** {!raise}, never recording a backtrace. *)

val invalid_arg : string -> 'a
(** Raises [Invalid_argument] with the message. *)

val failwith : string -> 'a
(** Raises [Failure] with the message. *)

exception Exit
(** For programs to leave a loop with; the library never raises it. *)

exception Match_failure of (string * int * int)
(** No arm applied, at this file, line and column. *)

exception Assert_failure of (string * int * int)
(** An [assert] failed, at this file, line and column. *)

exception Invalid_argument of string
(** A function was called in a way that makes no sense. *)

exception Failure of string
(** A function has no result for these arguments. *)

exception Not_found
(** A search found nothing. *)

exception Out_of_memory
(** The heap cannot grow. *)

exception Stack_overflow
(** The stack cannot grow. *)

exception Sys_error of string
(** The operating system reported an error. *)

exception End_of_file
(** There is no more input. *)

exception Division_by_zero
(** An integer was divided by zero. *)

exception Sys_blocked_io
(** A non-blocking channel is not ready. *)

exception Undefined_recursive_module of (string * int * int)
(** A recursive module was used before its definition ended. *)

(** {1 Comparison and logic} *)

external ( = ) : 'a -> 'a -> bool = "%equal"
(** Structural equality. @raise Invalid_argument on meeting a function. *)

external ( <> ) : 'a -> 'a -> bool = "%notequal"
(** The negation of [=]. *)

external ( < ) : 'a -> 'a -> bool = "%lessthan"
(** Structurally less; false when a nan decides. *)

external ( > ) : 'a -> 'a -> bool = "%greaterthan"
(** Structurally greater; false when a nan decides. *)

external ( <= ) : 'a -> 'a -> bool = "%lessequal"
(** Structurally less or equal; false when a nan decides. *)

external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
(** Structurally greater or equal; false when a nan decides. *)

external compare : 'a -> 'a -> int = "%compare"
(** A total structural order, as -1, 0 or 1; nan is the least float. *)

val min : 'a -> 'a -> 'a
(** The first value if it is [<=] the second, else the second. *)

val max : 'a -> 'a -> 'a
(** The first value if it is [>=] the second, else the second. *)

external ( == ) : 'a -> 'a -> bool = "%eq"
(** Whether the two are one and the same value in memory. *)

external ( != ) : 'a -> 'a -> bool = "%noteq"
(** The negation of [==]. *)

external not : bool -> bool = "%boolnot"
(** Negation. *)

external ( && ) : bool -> bool -> bool = "%sequand"
(** Conjunction; the right side runs only if the left is true. *)

external ( & ) : bool -> bool -> bool = "%sequand"
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [&&]. *)

external ( || ) : bool -> bool -> bool = "%sequor"
(** Disjunction; the right side runs only if the left is false. *)

external ( or ) : bool -> bool -> bool = "%sequor"
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [||]. *)

(** {1 Source positions} *)

external __LOC__ : string = "%loc_LOC"
(** This place, as the first line of a diagnostic gives it. *)

external __FILE__ : string = "%loc_FILE"
(** The name of this file. *)

external __LINE__ : int = "%loc_LINE"
(** The number of this line. *)

external __MODULE__ : string = "%loc_MODULE"
(** The name of this file's module. *)

external __POS__ : string * int * int * int = "%loc_POS"
(** This place: file, line, first column and last column. *)

external __FUNCTION__ : string = "%loc_FUNCTION"
(** The full name of the enclosing function. *)

external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
(** An expression's [__LOC__], and its value. *)

external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
(** An expression's [__LINE__], and its value. *)

external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"
(** An expression's [__POS__], and its value. *)

(** {1 Functions, pairs, references and lists} *)

external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
(** [x |> f] is [f x]. *)

external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
(** [f @@ x] is [f x]. *)

external ignore : 'a -> unit = "%ignore"
(** Discards a value. *)

external fst : 'a * 'b -> 'a = "%field0"
(** The first component. *)

external snd : 'a * 'b -> 'b = "%field1"
(** The second component. *)

type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"
(** A new reference to the value. *)

external ( ! ) : 'a ref -> 'a = "%field0"
(** What the reference holds. *)

external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
(** Makes the reference hold the value. *)

external incr : int ref -> unit = "%incr"
(** Adds one to what the reference holds. *)

external decr : int ref -> unit = "%decr"
(** Takes one from what the reference holds. *)

type ('a, 'b) result = Ok of 'a | Error of 'b

val ( @ ) : 'a list -> 'a list -> 'a list
(** One list, then the other. *)

(** {1 Integers} Arithmetic wraps around on overflow. *)

external ( ~- ) : int -> int = "%negint"
(** Negation. *)

external ( ~+ ) : int -> int = "%identity"
(** The integer itself. *)

external succ : int -> int = "%succint"
(** One more. *)

external pred : int -> int = "%predint"
(** One less. *)

external ( + ) : int -> int -> int = "%addint"
(** The sum. *)

external ( - ) : int -> int -> int = "%subint"
(** The difference. *)

external ( * ) : int -> int -> int = "%mulint"
(** The product. *)

external ( / ) : int -> int -> int = "%divint"
(** The quotient, rounded towards zero. @raise Division_by_zero *)

external ( mod ) : int -> int -> int = "%modint"
(** The remainder, with the dividend's sign. @raise Division_by_zero *)

val abs : int -> int
(** The magnitude; that of [min_int] is [min_int]. *)

val max_int : int
(** The greatest integer. *)

val min_int : int
(** The least integer. *)

external ( land ) : int -> int -> int = "%andint"
(** Bitwise and. *)

external ( lor ) : int -> int -> int = "%orint"
(** Bitwise or. *)

external ( lxor ) : int -> int -> int = "%xorint"
(** Bitwise exclusive or. *)

val lnot : int -> int
(** Bitwise negation. *)

external ( lsl ) : int -> int -> int = "%lslint"
(** Shifts left. *)

external ( lsr ) : int -> int -> int = "%lsrint"
(** Shifts right, bringing in zeros. *)

external ( asr ) : int -> int -> int = "%asrint"
(** Shifts right, keeping the sign. *)

(** {1 Floats} IEEE 754 doubles; angles are in radians. *)

external ( ~-. ) : float -> float = "%negfloat"
(** Negation. *)

external ( ~+. ) : float -> float = "%identity"
(** The float itself. *)

external ( +. ) : float -> float -> float = "%addfloat"
(** The sum. *)

external ( -. ) : float -> float -> float = "%subfloat"
(** The difference. *)

external ( *. ) : float -> float -> float = "%mulfloat"
(** The product. *)

external ( /. ) : float -> float -> float = "%divfloat"
(** The quotient. *)

external sqrt : float -> float = "caml_sqrt_float" "sqrt"
[@@unboxed] [@@noalloc]
(** The square root. *)

val ( ** ) : float -> float -> float
(** The first to the power of the second. *)

val exp : float -> float
(** The exponential. *)

val log : float -> float
(** The natural logarithm. *)

val log10 : float -> float
(** The logarithm in base 10. *)

val expm1 : float -> float
(** [exp x -. 1.], accurate near zero. *)

val log1p : float -> float
(** [log (1. +. x)], accurate near zero. *)

val cos : float -> float
(** The cosine. *)

val sin : float -> float
(** The sine. *)

val tan : float -> float
(** The tangent. *)

val acos : float -> float
(** The inverse cosine. *)

val asin : float -> float
(** The inverse sine. *)

val atan : float -> float
(** The inverse tangent. *)

val atan2 : float -> float -> float
(** [atan2 y x] is the angle of the point [(x, y)]. *)

val hypot : float -> float -> float
(** The distance of a point from the origin. *)

val cosh : float -> float
(** The hyperbolic cosine. *)

val sinh : float -> float
(** The hyperbolic sine. *)

val tanh : float -> float
(** The hyperbolic tangent. *)

val acosh : float -> float
(** The inverse hyperbolic cosine. *)

val asinh : float -> float
(** The inverse hyperbolic sine. *)

val atanh : float -> float
(** The inverse hyperbolic tangent. *)

val ceil : float -> float
(** Rounds up to a whole number. *)

val floor : float -> float
(** Rounds down to a whole number. *)

val copysign : float -> float -> float
(** The first's magnitude with the second's sign. *)

val mod_float : float -> float -> float
(** The remainder, with the dividend's sign. *)

external abs_float : float -> float = "%absfloat"
(** The magnitude. *)

val frexp : float -> float * int
(** A mantissa of magnitude in \[0.5, 1), and the power of two it needs. *)

val ldexp : float -> int -> float
(** The float times two to the power [n]. *)

val modf : float -> float * float
(** The fractional part, and the whole part. *)

external float : int -> float = "%floatofint"
(** Another name for {!float_of_int}. *)

external float_of_int : int -> float = "%floatofint"
(** The nearest float. *)

external truncate : float -> int = "%intoffloat"
(** Another name for {!int_of_float}. *)

external int_of_float : float -> int = "%intoffloat"
(** Rounds towards zero; unspecified out of the integers' range. *)

val infinity : float
(** Positive infinity. *)

val neg_infinity : float
(** Negative infinity. *)

val nan : float
(** Not a number: unequal to every float, itself included. *)

val max_float : float
(** The greatest finite float. *)

val min_float : float
(** The least positive normal float. *)

val epsilon_float : float
(** The gap between [1.] and the next float. *)

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

val classify_float : float -> fpclass
(** Which kind of float it is. *)

(** {1 Characters, strings and conversions} *)

val ( ^ ) : string -> string -> string
(** One string, then the other. *)

external int_of_char : char -> int = "%identity"
(** The character's code. *)

val char_of_int : int -> char
(** The character of a code. @raise Invalid_argument outside 0 to 255. *)

val string_of_bool : bool -> string
(** ["true"] or ["false"]. *)

val bool_of_string_opt : string -> bool option
(** Reads ["true"] or ["false"]. *)

val bool_of_string : string -> bool
(** {!bool_of_string_opt}. @raise Invalid_argument in place of [None]. *)

val string_of_int : int -> string
(** The integer in decimal. *)

val int_of_string_opt : string -> int option
(** Reads an integer literal, with any sign and prefix [0x 0o 0b 0u]. *)

val int_of_string : string -> int
(** {!int_of_string_opt}. @raise Failure in place of [None]. *)

val string_of_float : float -> string
(** The float to 12 significant digits, as a float literal. *)

val float_of_string_opt : string -> float option
(** Reads a decimal or hexadecimal float. *)

val float_of_string : string -> float
(** {!float_of_string_opt}. @raise Failure in place of [None]. *)

val valid_float_lexem : string -> string
(** Adds a point to a numeral that would read as an integer. *)

(** {1 Channels} A failure of the system raises [Sys_error], and a range that
    is not within its bytes [Invalid_argument]. *)

type in_channel
type out_channel

val stdin : in_channel
(** Standard input. *)

val stdout : out_channel
(** Standard output. *)

val stderr : out_channel
(** Standard error. *)

val print_char : char -> unit
(** Writes a character to {!stdout}. *)

val print_string : string -> unit
(** Writes a string to {!stdout}. *)

val print_bytes : bytes -> unit
(** Writes bytes to {!stdout}. *)

val print_int : int -> unit
(** Writes an integer to {!stdout}. *)

val print_float : float -> unit
(** Writes a float to {!stdout}. *)

val print_endline : string -> unit
(** Writes a string and a newline to {!stdout}, and flushes it. *)

val print_newline : unit -> unit
(** Writes a newline to {!stdout}, and flushes it. *)

val prerr_char : char -> unit
(** Writes a character to {!stderr}. *)

val prerr_string : string -> unit
(** Writes a string to {!stderr}. *)

val prerr_bytes : bytes -> unit
(** Writes bytes to {!stderr}. *)

val prerr_int : int -> unit
(** Writes an integer to {!stderr}. *)

val prerr_float : float -> unit
(** Writes a float to {!stderr}. *)

val prerr_endline : string -> unit
(** Writes a string and a newline to {!stderr}, and flushes it. *)

val prerr_newline : unit -> unit
(** Writes a newline to {!stderr}, and flushes it. *)

val read_line : unit -> string
(** Flushes {!stdout}, then reads a line of {!stdin}. *)

val read_int_opt : unit -> int option
(** {!read_line}, then {!int_of_string_opt}. *)

val read_int : unit -> int
(** {!read_line}, then {!int_of_string}. *)

val read_float_opt : unit -> float option
(** {!read_line}, then {!float_of_string_opt}. *)

val read_float : unit -> float
(** {!read_line}, then {!float_of_string}. *)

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

val open_out : string -> out_channel
(** Creates or empties a file, and opens it for writing. *)

val open_out_bin : string -> out_channel
(** The same as {!open_out}: text is never translated. *)

val open_out_gen : open_flag list -> int -> string -> out_channel
(** Opens a file with these flags, and these permissions if it is new. *)

val flush : out_channel -> unit
(** Hands the buffered output to the system. *)

val flush_all : unit -> unit
(** Flushes every open channel, ignoring errors. *)

val output_char : out_channel -> char -> unit
(** Writes a character. *)

val output_string : out_channel -> string -> unit
(** Writes a string. *)

val output_bytes : out_channel -> bytes -> unit
(** Writes bytes. *)

val output : out_channel -> bytes -> int -> int -> unit
(** Writes the bytes at a start and length. *)

val output_substring : out_channel -> string -> int -> int -> unit
(** Writes the characters at a start and length. *)

val output_byte : out_channel -> int -> unit
(** Writes the low 8 bits. *)

val output_binary_int : out_channel -> int -> unit
(** Writes the low 32 bits, big-endian. *)

external output_value : out_channel -> 'a -> unit = "caml_output_value"
(** {!Marshal.to_channel} with no flags. *)

val seek_out : out_channel -> int -> unit
(** Moves to a position in the file. *)

val pos_out : out_channel -> int
(** The position of the next write. *)

val out_channel_length : out_channel -> int
(** The size of the file, less what is still buffered. *)

val close_out : out_channel -> unit
(** Flushes and closes; does nothing to a closed channel. *)

val close_out_noerr : out_channel -> unit
(** {!close_out}, ignoring errors. *)

val set_binary_mode_out : out_channel -> bool -> unit
(** Does nothing: text is never translated. *)

val open_in : string -> in_channel
(** Opens a file for reading. *)

val open_in_bin : string -> in_channel
(** The same as {!open_in}: text is never translated. *)

val open_in_gen : open_flag list -> int -> string -> in_channel
(** Opens a file with these flags, and these permissions if it is new. *)

val input_char : in_channel -> char
(** Reads a character. @raise End_of_file *)

val input_line : in_channel -> string
(** Reads a line, and drops its newline. @raise End_of_file *)

val input : in_channel -> bytes -> int -> int -> int
(** Reads into a start and length; gives how many came, 0 at the end. *)

val really_input : in_channel -> bytes -> int -> int -> unit
(** Fills the bytes at a start and length. @raise End_of_file *)

val unsafe_really_input : in_channel -> bytes -> int -> int -> unit
(** {!really_input}, without checking the range. *)

val really_input_string : in_channel -> int -> string
(** Reads exactly [n] characters. @raise End_of_file *)

val input_byte : in_channel -> int
(** Reads a character's code. @raise End_of_file *)

val input_binary_int : in_channel -> int
(** Reads a signed, big-endian 32-bit integer. @raise End_of_file *)

external input_value : in_channel -> 'a = "caml_input_value"
(** {!Marshal.from_channel}. *)

val seek_in : in_channel -> int -> unit
(** Moves to a position in the file. *)

val pos_in : in_channel -> int
(** The position of the next read. *)

val in_channel_length : in_channel -> int
(** The size of the file. *)

val close_in : in_channel -> unit
(** Closes; does nothing to a closed channel. *)

val close_in_noerr : in_channel -> unit
(** {!close_in}, ignoring errors. *)

val set_binary_mode_in : in_channel -> bool -> unit
(** Does nothing: text is never translated. *)

(** The functions on positions, with 64-bit integers. *)
module LargeFile : sig
  val seek_out : out_channel -> int64 -> unit
  val pos_out : out_channel -> int64
  val out_channel_length : out_channel -> int64
  val seek_in : in_channel -> int64 -> unit
  val pos_in : in_channel -> int64
  val in_channel_length : in_channel -> int64
end

(** {1 Formats} *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string
(** The format's text. *)

external format_of_string :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"
(** Has a string literal read as a format. *)

val ( ^^ ) :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 ->
  ('a, 'b, 'c, 'd, 'g, 'h) format6
(** One format, then the other. *)

(** {1 Termination} *)

val exit : int -> 'a
(** Runs {!do_at_exit}, then ends the process with the status. *)

val at_exit : (unit -> unit) -> unit
(** Registers an action to run once when the program ends. *)

val do_at_exit : unit -> unit
(** Runs the registered actions, newest first, then {!flush_all}. *)

(** What the library's own modules share; not for programs. *)
module Camlinternal : sig
  val allocated : 'a CamlinternalRuntime.attempt -> 'a
  (** The runtime's new block. @raise Out_of_memory *)

  val create_bytes : int -> bytes
  (** [Bytes.create] for a length that is known to be valid. *)

  val out_of_range : int -> int -> int -> bool
  (** Whether a start and length fail to fit in a total length. *)

  val digit_value : char -> int
  (** The value of a hexadecimal digit; 16 for any other character. *)

  val sign_length : string -> int
  (** 1 if the numeral starts with a sign, else 0. *)

  val prefix_base : string -> int -> int
  (** The base of a prefix at this index that more text follows, else 0. *)

  val system_error : int -> 'a
  (** Raises the exception for a negated error number. *)

  val path_error : string -> int -> 'a
  (** Raises [Sys_error] for a path and a negated error number. *)

  val output_int : out_channel -> int -> unit
  (** Writes an integer in decimal, without allocating. *)

  val open_file : open_flag list -> int -> string -> int
  (** As [open_in_gen], but gives the file descriptor. *)

  val input_fd : in_channel -> int
  (** The file descriptor, or -1 once closed. *)

  val output_fd : out_channel -> int
  (** The file descriptor, or -1 once closed. *)

  val input_of_fd : int -> in_channel
  (** A channel that reads from where the descriptor stands. *)

  val output_of_fd : int -> out_channel
  (** Likewise for writing. It is flushed at exit. *)

  val forget_outputs : int -> unit
  (** To call when the system has given this descriptor out anew: channels that
      were left open on its earlier meaning can then be collected. *)

  val is_buffered : out_channel -> bool
  (** Whether output waits for a flush. *)

  val set_buffered : out_channel -> bool -> unit
  (** Chooses whether output waits for a flush. *)

  val exception_printers : (exn -> string option) list ref
  (** The printers of [Printexc.register_printer], newest first. *)
end

(** {1 The library's modules} *)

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
