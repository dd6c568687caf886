(** The process, the file system and the machine. A failure of the system
    raises [Sys_error]. *)

val argv : string array
(** The command's name, then its arguments. *)

val executable_name : string
(** The path of the running program. *)

val file_exists : string -> bool
(** Whether anything has this path. *)

val is_directory : string -> bool
(** Whether an existing path names a folder. *)

val is_regular_file : string -> bool [@@fecho.since "5.1"]
(** Whether an existing path names an ordinary file. *)

val remove : string -> unit
(** Deletes a file. *)

val rename : string -> string -> unit
(** Moves a file to the second path, replacing any file there. *)

val getenv : string -> string
(** An environment variable. @raise Not_found if it is not set. *)

val getenv_opt : string -> string option
(** An environment variable, if it is set. *)

val command : string -> int
(** Runs a shell command and gives its exit status. *)

val time : unit -> float
(** The seconds of processor time used so far. *)

val chdir : string -> unit
(** Changes the working folder. *)

val mkdir : string -> int -> unit
(** Makes a folder with these permissions. *)

val rmdir : string -> unit
(** Deletes an empty folder. *)

val getcwd : unit -> string
(** The working folder. *)

val readdir : string -> string array
(** The names in a folder, in no set order, less ["."] and [".."]. *)

(** {1 The platform} *)

val interactive : bool ref
(** Whether this is the toplevel. *)

val os_type : string
(** ["Unix"]. *)

type backend_type = Native | Bytecode | Other of string

val backend_type : backend_type
(** [Native]. *)

val unix : bool
(** True. *)

val win32 : bool
(** False. *)

val cygwin : bool
(** False. *)

val word_size : int
(** The bits in a machine word. *)

val int_size : int
(** The bits in an [int]. *)

val big_endian : bool
(** Whether a word's most significant byte comes first. *)

val max_string_length : int
(** The greatest length of a string or of bytes. *)

val max_array_length : int
(** The greatest length of an array. *)

val max_floatarray_length : int
(** The greatest length of an array of floats. *)

val runtime_variant : unit -> string
(** [""]: there is one runtime. *)

val runtime_parameters : unit -> string
(** [""]: the runtime takes none of OCaml's parameters. *)

val ocaml_version : string
(** The release of OCaml whose behaviour the library follows. *)

val development_version : bool [@@fecho.since "4.14"]
(** False. *)

type extra_prefix = Plus | Tilde [@@fecho.since "4.14"]
type extra_info = extra_prefix * string [@@fecho.since "4.14"]

type ocaml_release_info = {
  major : int;
  minor : int;
  patchlevel : int;
  extra : extra_info option;
} [@@fecho.since "4.14"]

val ocaml_release : ocaml_release_info [@@fecho.since "4.14"]
(** The parts of {!ocaml_version}. *)

external poll_actions : unit -> unit = "%poll"
[@@fecho.since "5.3"] [@@fecho.added]
(** Runs the signal handlers and finalisers that are due. *)

val enable_runtime_warnings : bool -> unit
(** Sets a flag. The runtime has no warnings to give. *)

val runtime_warnings_enabled : unit -> bool
(** Reads that flag. *)

external opaque_identity : 'a -> 'a = "%opaque"
(** The identity, which the optimiser does not see through. *)

(** {1 Signals} *)

type signal_behavior =
  | Signal_default
  | Signal_ignore
  | Signal_handle of (int -> unit)

val signal : int -> signal_behavior -> signal_behavior
(** Sets a signal's behaviour and gives the previous one. A handler runs at the
    next safe point: in a loop, a recursion, or a call to the system. *)

val set_signal : int -> signal_behavior -> unit
(** {!signal} without its result. *)

val sigabrt : int
(** Abnormal termination. *)

val sigalrm : int
(** A timer ran out. *)

val sigfpe : int
(** An arithmetic fault. *)

val sighup : int
(** The terminal hung up. *)

val sigill : int
(** An invalid instruction. *)

val sigint : int
(** An interrupt from the keyboard. *)

val sigkill : int
(** Termination that cannot be ignored. *)

val sigpipe : int
(** A write to a pipe with no reader. *)

val sigquit : int
(** A quit from the keyboard. *)

val sigsegv : int
(** An invalid memory access. *)

val sigterm : int
(** A request to terminate. *)

val sigusr1 : int
(** The first signal left to applications. *)

val sigusr2 : int
(** The second signal left to applications. *)

val sigchld : int
(** A child process ended. *)

val sigcont : int
(** Continue after a stop. *)

val sigstop : int
(** A stop that cannot be ignored. *)

val sigtstp : int
(** A stop from the keyboard. *)

val sigttin : int
(** A background process read the terminal. *)

val sigttou : int
(** A background process wrote to the terminal. *)

val sigvtalrm : int
(** A timer of processor time ran out. *)

val sigprof : int
(** The profiling timer ran out. *)

val sigbus : int
(** A bus error. *)

val sigpoll : int
(** A pollable event. *)

val sigsys : int
(** An invalid system call. *)

val sigtrap : int
(** A breakpoint. *)

val sigurg : int
(** Urgent data on a socket. *)

val sigxcpu : int
(** The limit on processor time was passed. *)

val sigxfsz : int
(** The limit on file size was passed. *)

exception Break
(** What the handler of {!catch_break} raises. *)

val catch_break : bool -> unit
(** Sets or removes a handler of {!sigint} that raises {!Break}. *)

(** A type that is immediate where words have 64 bits. *)
module Immediate64 : sig
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) : sig
    type t [@@immediate64]

    type 'a repr =
      | Immediate : Immediate.t repr
      | Non_immediate : Non_immediate.t repr

    val repr : t repr
    (** Which of the two types [t] is. *)
  end
end
