(** Backtraces: what the runtime has recorded, and how it reads. *)

type t

external is_traced : unit -> bool = "fecho_backtrace_is_traced" [@@noalloc]
(** Whether the program was compiled to record them. It is a constant. *)

external want : unit -> unit = "fecho_backtrace_wanted" [@@noalloc]
(** A program that can reach a call of this is traced, even without [-g]. *)

val empty : t

val ask : bool -> unit
(** Starts or stops the recording. *)

val is_asked : unit -> bool
(** Whether [ask] or OCAMLRUNPARAM has started it. *)

val latest : unit -> t
(** That of the last exception. *)

val of_uncaught : exn -> t
(** Likewise, or [empty] if this exception left none. *)

val restore : exn -> t -> unit
(** Makes it the backtrace that a re-raise of the exception adds to. *)

val callers : int -> t
(** At most so many of the current calls, on a target that can list them. *)

(** {1 Reading} *)

type slot

type place = {
  name : string;
  file : string;
  line : int;
  column : int;
  end_line : int;
  end_column : int;
  length : int;
  is_raise : bool;
}

val slots : t -> slot array
(** Innermost first. *)

val place : slot -> place
val entry_of_slot : slot -> int
val slot_of_entry : int -> slot

val format : int -> slot -> string
(** The line for a slot at that index. *)

val to_string : t -> string
(** In OCaml's format. *)

val to_report : t -> string
(** The same; or, if it was recorded unasked, a summary of the user's frames. *)

val handle_uncaught : exn -> 'a
(** As [CamlinternalUncaught.handle], with a backtrace. *)
