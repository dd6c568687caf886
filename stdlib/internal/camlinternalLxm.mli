(** [Random.State] from OCaml 5.0. [default] is that of an unseeded program. *)

type t

val make : int array -> t
val default : unit -> t
val copy : t -> t
val split : t -> t
val bits : t -> int
val int : t -> int -> int
val full_int : t -> int -> int
val int32 : t -> int32 -> int32
val nativeint : t -> nativeint -> nativeint
val int64 : t -> int64 -> int64
val int_in_range : t -> min:int -> max:int -> int
val int32_in_range : t -> min:int32 -> max:int32 -> int32
val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint
val int64_in_range : t -> min:int64 -> max:int64 -> int64
val float : t -> float -> float
val bool : t -> bool
val bits32 : t -> int32
val bits64 : t -> int64
val nativebits : t -> nativeint
val to_binary_string : t -> string
val of_binary_string : string -> t
