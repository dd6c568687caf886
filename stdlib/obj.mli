(** The representation of values. Nothing here is type-safe. *)

type t
(** Any value. *)

type raw_data = nativeint
(** A word that is not a value. *)

external repr : 'a -> t = "%identity"
(** Forgets the type. *)

external obj : t -> 'a = "%identity"
(** Claims a type. *)

external magic : 'a -> 'b = "%identity"
(** Changes the type. *)

external is_int : t -> bool = "%obj_is_int"
(** Whether the value is immediate. *)

val is_block : t -> bool
(** Whether the value is a pointer. *)

val tag : t -> int
(** The tag of a block, or [int_tag]. *)

val size : t -> int
(** The number of words in a block. *)

external field : t -> int -> t = "%obj_field"
(** A field of a block. *)

external set_field : t -> int -> t -> unit = "%obj_set_field"
(** Changes a field of a block, which must have been made mutable. *)

external set_tag : t -> int -> unit = "%fecho_set_tag"
[@@fecho.before "5.0"] [@@fecho.kept]
(** Changes the tag of a block, which must have been made mutable. *)

val double_field : t -> int -> float
(** A field of a flat block of floats. *)

val set_double_field : t -> int -> float -> unit
(** Changes a field of a flat block of floats. *)

val new_block : int -> int -> t
(** [new_block tag size] is a mutable block. *)

val dup : t -> t
(** A mutable shallow copy. *)

val with_tag : int -> t -> t
(** A mutable shallow copy with another tag. *)

val truncate : t -> int -> unit
[@@fecho.before "5.0"] [@@fecho.kept] [@@fecho.added]
(** Shortens a block. Code that has read its length may go on using that. *)

val reachable_words : t -> int [@@fecho.added]
(** The size of all that a value leads to, headers included. Static data counts
    from OCaml 5.0 on. *)

val raw_field : t -> int -> raw_data [@@fecho.added]
(** The bits of a field. *)

val set_raw_field : t -> int -> raw_data -> unit [@@fecho.added]
(** Changes them, without telling the collector. *)

val add_offset : t -> int32 -> t [@@fecho.added]
(** Adds to an address. The collector must not meet one inside a block. *)

val marshal : t -> bytes [@@fecho.before "4.14"] [@@fecho.kept] [@@fecho.added]
(** As [Marshal.to_bytes]. *)

val unmarshal : bytes -> int -> t * int [@@fecho.before "4.14"] [@@fecho.kept]
[@@fecho.added]
(** The value whose message starts there, and the index after that. *)

module Closure : sig
  type info = { arity : int; start_env : int }

  val info : t -> info
  (** How many arguments a function's code takes, and where its values start. *)
end [@@fecho.before "5.2"] [@@fecho.kept] [@@fecho.added]

val first_non_constant_constructor_tag : int
(** The tag of the first constructor with arguments. *)

val last_non_constant_constructor_tag : int
(** The highest tag of a constructor. *)

val forcing_tag : int [@@fecho.since "5.0"]
(** Reserved by OCaml 5; no value has it. *)

val cont_tag : int [@@fecho.since "5.0"]
(** Reserved by OCaml 5; no value has it. *)

val lazy_tag : int
(** A lazy value that has not been forced. *)

val closure_tag : int
(** A function. *)

val object_tag : int
(** An object or an extension constructor. *)

val infix_tag : int
(** Reserved; no value has it. *)

val forward_tag : int
(** A lazy value that has been forced. *)

val no_scan_tag : int
(** Blocks from this tag up hold no values. *)

val abstract_tag : int
(** Raw data. *)

val string_tag : int
(** A string or bytes. *)

val double_tag : int
(** A float. *)

val double_array_tag : int
(** A flat array or record of floats. *)

val custom_tag : int
(** Raw data with its own operations, such as a boxed integer. *)

val final_tag : int [@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [custom_tag]. *)

val int_tag : int
(** What [tag] gives for an immediate value. *)

val out_of_heap_tag : int
(** Reserved; [tag] never gives it. *)

val unaligned_tag : int
(** Reserved; [tag] never gives it. *)

(** The constructors of extensible variants. *)
module Extension_constructor : sig
  type t = extension_constructor

  val of_val : 'a -> t
  (** The constructor of a value. @raise Invalid_argument if it has none. *)

  val name : t -> string
  (** Its qualified name. *)

  val id : t -> int
  (** A number that no other constructor has. *)
end

val extension_constructor : 'a -> extension_constructor
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [Extension_constructor.of_val]. *)

val extension_name : extension_constructor -> string
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [Extension_constructor.name]. *)

val extension_id : extension_constructor -> int
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name for [Extension_constructor.id]. *)

(** As [Ephemeron.Kn] of OCaml 4, with no types. *)
module Ephemeron : sig
  type obj_t = t
  type t

  val create : int -> t
  val length : t -> int
  val get_key : t -> int -> obj_t option
  val get_key_copy : t -> int -> obj_t option
  val set_key : t -> int -> obj_t -> unit
  val unset_key : t -> int -> unit
  val check_key : t -> int -> bool
  val blit_key : t -> int -> t -> int -> int -> unit
  val get_data : t -> obj_t option
  val get_data_copy : t -> obj_t option
  val set_data : t -> obj_t -> unit
  val unset_data : t -> unit
  val check_data : t -> bool
  val blit_data : t -> t -> unit
  val max_ephe_length : int
end [@@fecho.added]
