(** The regular expressions of [Str], as trees. *)

(** Sets of characters. *)
module Chars : sig
  type t = private string
  (** A byte for each character: 1 if it is a member, and otherwise 0. *)

  val all : t
  val singleton : char -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val is_empty : t -> bool

  val membership : t -> t -> string
  (** A byte for each character, with bit 0 from one set and bit 1 from the
      other. *)
end

type t =
  | Literal of string  (** Not empty. *)
  | One_of of Chars.t
  | Sequence of t list
  | Either of t * t
  | Star of t
  | Plus of t
  | Optional of t
  | Group of int * t
  | Same_as_group of int
  | Line_start
  | Line_end
  | Word_edge

val parse : fold_case:bool -> string -> t * int
(** A tree and its number of groups, the whole match included.
    @raise Failure if a bracket has no partner. *)

val literal : fold_case:bool -> string -> t
(** The tree that matches just this text. *)

val is_word_letter : char -> bool
(** Letters are those of Latin-1. *)
