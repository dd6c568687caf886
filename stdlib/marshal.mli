(** Values as bytes, in OCaml's own format. Reading checks the form of a
    message but not its type: the wrong type can crash the program. *)

type extern_flags =
  | No_sharing  (** Writes a shared part each time. Cycles then never end. *)
  | Closures  (** Writes functions, which only this program can read. *)
  | Compat_32  (** Refuses what is too large for a 32-bit host. *)

val to_bytes : 'a -> extern_flags list -> bytes
(** @raise Invalid_argument on a function or an abstract value. *)

val to_string : 'a -> extern_flags list -> string
(** Like {!to_bytes}. *)

val to_channel : out_channel -> 'a -> extern_flags list -> unit
(** Writes {!to_bytes} to the channel. *)

val to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int
(** [to_buffer buffer start room value flags] gives the length written.
    @raise Failure if it does not fit. *)

val from_bytes : bytes -> int -> 'a
(** The value whose message starts there. @raise Failure if it is damaged. *)

val from_string : string -> int -> 'a
(** Like {!from_bytes}. *)

val from_channel : in_channel -> 'a
(** Reads one message. @raise End_of_file if there is none. *)

val header_size : int
(** How many bytes {!data_size} needs. *)

val data_size : bytes -> int -> int
(** The length, less its header, of the message that starts there. *)

val total_size : bytes -> int -> int
(** The length of the whole message that starts there. *)
