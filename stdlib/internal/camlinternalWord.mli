(** What [Int32], [Int64] and [Nativeint] share. Each number is an integer of
    [size] bits, sign-extended to 64. *)

val unsigned : size:int -> int64 -> int64
(** The same bits, extended by zeros. *)

val parse : size:int -> string -> int64 option
(** The value of a numeral, if it fits. One with a prefix may use the sign
    bit. *)

val to_string : int64 -> string
(** The decimal numeral. *)

val format : size:int -> string -> int64 -> string
(** Formats by one integer conversion of C's [printf], such as ["%-8x"]. *)
