(* The C functions of the runtime. None raises, and none checks its indexes:
   the library's wrappers do both. *)

(* {1 Allocation} *)

(* A new block, or an integer when memory ran out. *)
type 'a attempt

external failed : 'a attempt -> bool = "%obj_is_int"
external result : 'a attempt -> 'a = "%identity"

(* [block_create tag size]: scanned fields hold [()], others zero. *)
external block_create : int -> int -> 'a attempt = "fecho_block_create"
[@@fecho.fresh]

(* [block_copy tag block]: a shallow copy with that tag. *)
external block_copy : int -> 'a -> 'a attempt = "fecho_block_copy"

(* [block_truncate block size], for a size from 1 to the present one. *)
external block_truncate : 'a -> int -> unit = "fecho_block_truncate"
[@@noalloc]

(* [reachable_words value counts_static] *)
external reachable_words : 'a -> bool -> int = "fecho_reachable_words"
[@@noalloc]

(* The contents of these two are arbitrary. *)
external bytes_create : int -> bytes attempt = "fecho_bytes_create"
[@@fecho.fresh]
external floats_create : int -> float array attempt = "fecho_floats_create"
[@@fecho.fresh]

(* {1 Arrays} Each of these also handles flat float arrays. *)

external array_make : int -> 'a -> 'a array attempt = "fecho_array_make"
[@@fecho.fresh]

(* [array_sub array start length] *)
external array_sub : 'a array -> int -> int -> 'a array attempt
  = "fecho_array_sub"
external array_append : 'a array -> 'a array -> 'a array attempt
  = "fecho_array_append"
external array_concat : 'a array list -> 'a array attempt
  = "fecho_array_concat"

(* [array_fill array start length item] *)
external array_fill : 'a array -> int -> int -> 'a -> unit
  = "fecho_array_fill" [@@noalloc]

(* [array_blit source start target start length]; the ranges may overlap. *)
external array_blit : 'a array -> int -> 'a array -> int -> int -> unit
  = "fecho_array_blit" [@@noalloc]

(* {1 Bytes} *)

(* [bytes_blit source start target start length]; the ranges may overlap. *)
external bytes_blit : bytes -> int -> bytes -> int -> int -> unit
  = "fecho_bytes_blit" [@@noalloc]
external string_blit : string -> int -> bytes -> int -> int -> unit
  = "fecho_bytes_blit" [@@noalloc]

(* [bytes_fill bytes start length char] *)
external bytes_fill : bytes -> int -> int -> char -> unit
  = "fecho_bytes_fill" [@@noalloc]

(* [bytes_index bytes start stop char]: the first index of [char] from [start]
   and before [stop], or -1. *)
external bytes_index : bytes -> int -> int -> char -> int
  = "fecho_bytes_index" [@@noalloc] [@@fecho.reads]

(* [bytes_range_equal a start b start length] *)
external bytes_range_equal : bytes -> int -> bytes -> int -> int -> bool
  = "fecho_bytes_range_equal" [@@noalloc] [@@fecho.reads]

external string_compare : string -> string -> int = "fecho_string_compare"
[@@noalloc] [@@fecho.reads]
external string_equal : string -> string -> bool = "fecho_string_equal"
[@@noalloc] [@@fecho.reads]
external bytes_compare : bytes -> bytes -> int = "fecho_string_compare"
[@@noalloc] [@@fecho.reads]
external bytes_equal : bytes -> bytes -> bool = "fecho_string_equal"
[@@noalloc] [@@fecho.reads]

(* {1 Comparison} Each gives 3 on meeting a function, and 4 on meeting an
   abstract value. *)

(* -1, 0 or 1. *)
external compare : 'a -> 'a -> int = "fecho_compare"
[@@noalloc] [@@fecho.reads]

(* -1, 0 or 1, or 2 when a nan leaves the values unordered. *)
external compare_partial : 'a -> 'a -> int = "fecho_compare_partial"
[@@noalloc] [@@fecho.reads]

(* 0 or 1. *)
external equal : 'a -> 'a -> int = "fecho_equal" [@@noalloc] [@@fecho.reads]

(* {1 Hashing} *)

(* [hash meaningful total seed value], as [Hashtbl.seeded_hash_param]. *)
external hash : int -> int -> int -> 'a -> int = "fecho_hash"
[@@noalloc] [@@fecho.reads]

(* These take the seed first, and agree with [hash 10 100]. *)
external hash_int : int -> int -> int = "fecho_hash_int"
[@@noalloc] [@@fecho.pure]
external hash_string : int -> string -> int = "fecho_hash_string"
[@@noalloc] [@@fecho.reads]

(* {1 Marshalling} *)

type marshal_failure =
  | No_memory
  | Function
  | Unknown_code
  | Abstract
  | Custom
  | Wrong_fixed_length
  | Wide_integer
  | Wide_string
  | Wide_array
  | Wide_floats
  | Wide_message

(* [marshal value shares is_for_32_bits] fails with a [marshal_failure]. A
   program that reaches the second gets a table of its code. *)
external marshal : 'a -> bool -> bool -> bytes attempt = "fecho_marshal"
external marshal_functions : 'a -> bool -> bool -> bytes attempt
  = "fecho_marshal_functions"

(* [unmarshal bytes start length] is [Some value]. It fails with 0 when memory
   runs out, and otherwise with 1, which [unmarshal_problem] explains. *)
external unmarshal : bytes -> int -> int -> 'a option attempt
  = "fecho_unmarshal"
external unmarshal_problem : unit -> string = "fecho_unmarshal_problem"

(* {1 Floats} *)

(* [float_format conversion precision x] is C's [%.*e], [%.*f] or [%.*g], or
   the same in upper case. A precision below 0 stands for C's default. *)
external float_format : char -> int -> float -> string attempt
  = "fecho_float_format"

(* The syntax of [float_of_string], underscores and hexadecimal included. *)
external float_parse : string -> float option = "fecho_float_parse"

external float_ldexp : (float [@unboxed]) -> (int [@untagged]) ->
  (float [@unboxed]) = "fecho_float_ldexp" "fecho_float_ldexp"
[@@noalloc] [@@fecho.pure]

(* The two results of [frexp]. *)
external float_mantissa : (float [@unboxed]) -> (float [@unboxed])
  = "fecho_float_mantissa" "fecho_float_mantissa" [@@noalloc] [@@fecho.pure]
external float_exponent : (float [@unboxed]) -> (int [@untagged])
  = "fecho_float_exponent" "fecho_float_exponent" [@@noalloc] [@@fecho.pure]

(* Only MIPS has these: the two words of a float. *)
external float_high : (float [@unboxed]) -> (int32 [@unboxed])
  = "fecho_float_high" "fecho_float_high" [@@noalloc] [@@fecho.pure]
external float_low : (float [@unboxed]) -> (int32 [@unboxed])
  = "fecho_float_low" "fecho_float_low" [@@noalloc] [@@fecho.pure]
external float_of_halves : (int32 [@unboxed]) -> (int32 [@unboxed]) ->
  (float [@unboxed]) = "fecho_float_of_halves" "fecho_float_of_halves"
[@@noalloc] [@@fecho.pure]

(* {1 Files} An integer result below 0 is a negated error number. After a
   result of [None], [last_error] gives the negated error number. *)

external last_error : unit -> int = "fecho_last_error" [@@noalloc]

(* The system's words for a negated error number. *)
external error_text : int -> string = "fecho_error_text"
external error_would_block : int -> bool = "fecho_error_would_block"
[@@noalloc] [@@fecho.pure]

(* [fd_open path flags permissions]. Bit [n] of [flags] stands for constructor
   [n] of [Stdlib.open_flag]. *)
external fd_open : string -> int -> int -> int = "fecho_fd_open" [@@noalloc]
external fd_close : int -> int = "fecho_fd_close" [@@noalloc]

(* [fd_read fd bytes start length]: how many bytes moved, perhaps fewer. When
   a safe point is due, a read may give -65536, and a write 0. *)
external fd_read : int -> bytes -> int -> int -> int = "fecho_fd_read"
[@@noalloc]
external fd_write : int -> bytes -> int -> int -> int = "fecho_fd_write"
[@@noalloc]

(* [fd_seek fd offset origin]: the new position. The origin is 0 for the
   start, 1 for the current position and 2 for the end. *)
external fd_seek : int -> int -> int -> int = "fecho_fd_seek" [@@noalloc]

(* -1 for what has no position, such as a pipe. *)
external fd_position : int -> int = "fecho_fd_position"
[@@noalloc] [@@fecho.reads]
external fd_is_terminal : int -> bool = "fecho_fd_is_terminal" [@@noalloc]

(* 0 for a regular file, 1 for a folder, 2 for anything else. *)
external file_kind : string -> int = "fecho_file_kind" [@@noalloc]
external file_remove : string -> int = "fecho_file_remove" [@@noalloc]
external file_rename : string -> string -> int = "fecho_file_rename"
[@@noalloc]

(* [folder_create path permissions] *)
external folder_create : string -> int -> int = "fecho_folder_create"
[@@noalloc]
external folder_remove : string -> int = "fecho_folder_remove" [@@noalloc]
external folder_change : string -> int = "fecho_folder_change" [@@noalloc]
external folder_current : unit -> string option = "fecho_folder_current"

(* The names in a folder, less "." and "..", in the system's order. *)
external folder_read : string -> string array option = "fecho_folder_read"

(* {1 The process} *)

external argument_count : unit -> int = "fecho_argument_count"
[@@noalloc] [@@fecho.pure]
external argument : int -> string = "fecho_argument" [@@fecho.fresh]

(* A new array of all the arguments. *)
external arguments : unit -> string array = "fecho_arguments" [@@fecho.fresh]
external executable_name : unit -> string = "fecho_executable_name"
[@@fecho.fresh]
external getenv : string -> string option = "fecho_getenv"

(* The shell's exit status, 255 after a signal, or a negated error number. *)
external command : string -> int = "fecho_command" [@@noalloc]

(* The system's number for a signal of [Sys], or 0 if there is none. *)
external signal_number : int -> int = "fecho_signal_number" [@@noalloc]

(* The reverse. A signal that [Sys] does not name keeps its number. *)
external signal_portable_number : int -> int = "fecho_signal_portable_number"
[@@noalloc]

(* Ignores the signal of that system number, or restores its default. Gives 1
   if it was ignored before, else 0 or a negated error number. *)
external signal_ignore : int -> bool -> int = "fecho_signal_ignore" [@@noalloc]

(* Likewise, but has the signal noted for [signal_take]. *)
external signal_catch : int -> int = "fecho_signal_catch" [@@noalloc]

(* A signal that has come, or 0. It is blocked until it is released. *)
external signal_take : unit -> int = "fecho_signal_take" [@@noalloc]
external signal_release : int -> unit = "fecho_signal_release" [@@noalloc]

(* Seconds of processor time, and seconds since 1970. *)
external cpu_time : unit -> (float [@unboxed])
  = "fecho_cpu_time" "fecho_cpu_time" [@@noalloc]
external wall_time : unit -> (float [@unboxed])
  = "fecho_wall_time" "fecho_wall_time" [@@noalloc]

(* 62 unpredictable bits. *)
external random_seed : unit -> int = "fecho_random_seed" [@@noalloc]

(* A new identity for an exception constructor or an object, from 0 up. *)
external fresh_id : unit -> int = "fecho_fresh_id" [@@noalloc]

(* Ends the process at once: [at_exit] is the caller's business. *)
external exit : int -> 'a = "fecho_exit" [@@noalloc]

(* {1 Safe points} *)

(* Runs the signal handlers and finalisers that are pending, so it may raise.
   It is no code in a program that has none. Call it before a system call that
   may block, and after one that was interrupted or may have let a signal in. *)
external poll : unit -> unit = "%poll"

(* Has the next safe point look for work. *)
external poll_request : unit -> unit = "fecho_poll_request" [@@noalloc]

(* {1 The collector} *)

external gc_minor : unit -> unit = "fecho_gc_minor"
external gc_full : unit -> unit = "fecho_gc_full"
