(** A backtracking matcher: the first alternative and the longest repetition
    that let the rest match win. *)

type program

val compile : CamlinternalStrSyntax.t -> groups:int -> program

val matches : program -> string -> int -> bool
(** Whether a match starts at that position, which lies from 0 to the length. *)

val matches_partly : program -> string -> int -> bool
(** Also true if the text ends while it still agrees. *)

val search : program -> string -> int -> step:int -> int
(** The first position, going by 1 or -1, where a match starts, or else -1. *)

val group_count : unit -> int
(** Of the last of those calls, and 0 if it failed. *)

val group_start : int -> int
(** Below 0 if the group took no part. *)

val group_end : int -> int
(** Likewise. *)
