(** The text of each conversion of a format. The interpreter of formats calls
    these, and so does the code that the compiler makes of a literal format. *)

open CamlinternalFormatBasics

val pad : padty -> int -> string -> string
(** Fills up to a width; one below 0 means [Left]. Zeros follow any sign. *)

val char : char -> string
(** [%c]. *)

val caml_char : char -> string
(** [%C]. *)

val caml_string : string -> string
(** [%S]. *)

val bool : bool -> string
(** [%B]. *)

val int : int_conv -> int -> int -> string
(** [int conv precision n] has at least [abs precision] digits. *)

val int32 : int_conv -> int -> int32 -> string
(** Likewise for [%ld] and its kin. *)

val nativeint : int_conv -> int -> nativeint -> string
(** Likewise for [%nd] and its kin. *)

val int64 : int_conv -> int -> int64 -> string
(** Likewise for [%Ld] and its kin. *)

val default_precision : float_kind_conv -> int
(** The precision of a conversion that states none. *)

val fixed : int -> float -> string
(** [fixed precision x] is [%.*f]. *)

val float : float_flag_conv -> float_kind_conv -> int -> float -> string
(** [float flag kind precision x] is any conversion of a float. *)

val join : string list -> string
(** A new string of all the pieces. *)

val write_string : out_channel -> string -> unit
(** [%s] on a channel. *)

val write_char : out_channel -> char -> unit
(** [%c] on a channel. *)

val write_int : out_channel -> int -> unit
(** [%d] on a channel. *)
