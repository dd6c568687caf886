(** Pseudo-random numbers, not fit for secrets. A seed gives the same numbers
    as in the chosen release of OCaml. *)

val init : int -> unit
(** Seeds the generator. *)

val full_init : int array -> unit
(** Seeds it with more data. *)

val self_init : unit -> unit
(** Seeds it unpredictably. *)

val bits : unit -> int
(** 30 random bits. *)

val int : int -> int
(** From 0 up to a bound, exclusive. @raise Invalid_argument unless the bound
    is positive and below 2{^30}. *)

val full_int : int -> int
(** Likewise, for any positive bound. *)

val int32 : int32 -> int32
(** Likewise for [int32]. *)

val nativeint : nativeint -> nativeint
(** Likewise for [nativeint]. *)

val int64 : int64 -> int64
(** Likewise for [int64]. *)

val int_in_range : min:int -> max:int -> int [@@fecho.since "5.2"]
(** Between two bounds, inclusive. @raise Invalid_argument if [min > max]. *)

val int32_in_range : min:int32 -> max:int32 -> int32 [@@fecho.since "5.2"]
(** Likewise for [int32]. *)

val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint
[@@fecho.since "5.2"]
(** Likewise for [nativeint]. *)

val int64_in_range : min:int64 -> max:int64 -> int64 [@@fecho.since "5.2"]
(** Likewise for [int64]. *)

val float : float -> float
(** From 0 up to a bound. *)

val bool : unit -> bool
(** Either, with equal chances. *)

val bits32 : unit -> int32 [@@fecho.since "4.14"]
(** 32 random bits. *)

val bits64 : unit -> int64 [@@fecho.since "4.14"]
(** 64 random bits. *)

val nativebits : unit -> nativeint [@@fecho.since "4.14"]
(** A word of random bits. *)

(** Generators as values. The functions that draw are as above. *)
module State : sig
  type t

  val make : int array -> t
  (** A generator with that seed. *)

  val make_self_init : unit -> t
  (** A generator with an unpredictable seed. *)

  val copy : t -> t
  (** A generator that will give the same numbers. *)

  val split : t -> t [@@fecho.since "5.0"]
  (** A generator seeded from this one. *)

  val to_binary_string : t -> string [@@fecho.since "5.1"] [@@fecho.withheld]
  (** The generator as bytes. *)

  val of_binary_string : string -> t [@@fecho.since "5.1"] [@@fecho.withheld]
  (** Undoes that. @raise Failure on any other text. *)

  val bits : t -> int
  val int : t -> int -> int
  val full_int : t -> int -> int
  val int32 : t -> int32 -> int32
  val nativeint : t -> nativeint -> nativeint
  val int64 : t -> int64 -> int64
  val int_in_range : t -> min:int -> max:int -> int [@@fecho.since "5.2"]
  val int32_in_range : t -> min:int32 -> max:int32 -> int32
  [@@fecho.since "5.2"]
  val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint
  [@@fecho.since "5.2"]
  val int64_in_range : t -> min:int64 -> max:int64 -> int64
  [@@fecho.since "5.2"]
  val float : t -> float -> float
  val bool : t -> bool
  val bits32 : t -> int32 [@@fecho.since "4.14"]
  val bits64 : t -> int64 [@@fecho.since "4.14"]
  val nativebits : t -> nativeint [@@fecho.since "4.14"]
end

val get_state : unit -> State.t
(** A copy of the generator. *)

val set_state : State.t -> unit
(** Makes the generator a copy of this one. *)

val split : unit -> State.t [@@fecho.since "5.0"]
(** A new generator, seeded from the shared one. *)
