(** Exceptions as text, and their backtraces. *)

type t = exn = ..

val to_string : exn -> string
(** The text from a registered printer, or else [to_string_default]. *)

val to_string_default : exn -> string
(** The constructor and those of its arguments that can be shown. *)

val print : ('a -> 'b) -> 'a -> 'b
(** Applies a function; reports on [stderr] what it raises, and raises it. *)

val catch : ('a -> 'b) -> 'a -> 'b
(** Applies a function; reports what it raises, and exits with 2. *)

val register_printer : (exn -> string option) -> unit
(** Adds a printer, to be tried before the earlier ones. *)

val use_printers : exn -> string option
(** The text from the newest registered printer that gives one. *)

val exn_slot_id : exn -> int
(** A number that identifies the constructor. *)

val exn_slot_name : exn -> string
(** The qualified name of the constructor. *)

val string_of_extension_constructor : Obj.t -> string
[@@fecho.since "5.0"] [@@fecho.added]
(** As [to_string_default], for a value of any extensible type. *)

(** {1 Backtraces} *)

type raw_backtrace
type raw_backtrace_entry = private int
type raw_backtrace_slot
type backtrace_slot

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;  (** Counted from the start of the first line. *)
  end_line : int [@fecho.since "5.2"] [@fecho.withheld];
  end_col : int [@fecho.since "5.2"] [@fecho.withheld];
}

val record_backtrace : bool -> unit
(** Starts or stops recording them; [OCAMLRUNPARAM=b] starts it at once. *)

val backtrace_status : unit -> bool
(** Whether backtraces were asked for. *)

val print_backtrace : out_channel -> unit
(** Prints the backtrace of the last exception. *)

val get_backtrace : unit -> string
(** What [print_backtrace] prints. *)

val get_raw_backtrace : unit -> raw_backtrace
(** The backtrace of the last exception. *)

val get_callstack : int -> raw_backtrace
(** At most so many of the current calls. *)

val print_raw_backtrace : out_channel -> raw_backtrace -> unit
(** Prints a backtrace. *)

val raw_backtrace_to_string : raw_backtrace -> string
(** What [print_raw_backtrace] prints. *)

external raise_with_backtrace : exn -> raw_backtrace -> 'a
  = "%raise_with_backtrace"
(** Raises the exception, whose backtrace goes on from this one. *)

val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array
(** The entries, innermost first. *)

val raw_backtrace_length : raw_backtrace -> int
(** The number of entries. *)

val backtrace_slots : raw_backtrace -> backtrace_slot array option
(** The slots, if they are known. *)

val backtrace_slots_of_raw_entry :
  raw_backtrace_entry -> backtrace_slot array option
(** The slots of one entry, if they are known. *)

val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot
(** The slot at an index. @raise Invalid_argument if there is none. *)

val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot
(** Decodes a slot. *)

val get_raw_backtrace_next_slot :
  raw_backtrace_slot -> raw_backtrace_slot option
(** [None]: a call has an entry of its own even if it was inlined. *)

(** One call in a backtrace. *)
module Slot : sig
  type t = backtrace_slot

  val is_raise : t -> bool
  (** Whether the exception was raised here. *)

  val is_inline : t -> bool
  (** False: backtraces are those of the source, whatever was inlined. *)

  val location : t -> location option
  (** Its place in the source. *)

  val name : t -> string option
  (** The function that holds it. *)

  val format : int -> t -> string option
  (** Its line in a printed backtrace. *)
end

(** {1 Uncaught exceptions} *)

val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
(** Prints the fatal error on [stderr]. *)

val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
(** Chooses what reports an uncaught exception, after [at_exit]. *)
