(** Strings, arrays and the system on MIPS. Each function stands in for the
    primitive of its name, which [CamlinternalRuntime] describes. *)

type 'a attempt := 'a CamlinternalRuntime.attempt

val fecho_block_truncate : 'a array -> int -> unit
val fecho_array_sub : 'a array -> int -> int -> 'a array attempt
val fecho_array_append : 'a array -> 'a array -> 'a array attempt
val fecho_array_concat : 'a array list -> 'a array attempt
val fecho_array_fill : 'a array -> int -> int -> 'a -> unit
val fecho_bytes_fill : bytes -> int -> int -> char -> unit
val fecho_bytes_index : bytes -> int -> int -> char -> int
val fecho_bytes_range_equal : bytes -> int -> bytes -> int -> int -> bool
val fecho_fd_open : string -> int -> int -> int
val fecho_error_text : int -> string
val fecho_error_would_block : int -> bool
val fecho_argument : int -> string
val fecho_arguments : unit -> string array
val fecho_executable_name : unit -> string
val fecho_fresh_id : unit -> int
val fecho_getenv : string -> string option
val fecho_random_seed : unit -> int
val fecho_poll_enable : (unit -> unit) -> unit
val fecho_poll_request : unit -> unit
val fecho_finaliser_add : 'a -> ('b -> unit) -> bool -> unit
val fecho_finaliser_is_ready : unit -> bool
val fecho_finaliser_action : unit -> unit
val fecho_finaliser_take : unit -> unit
