(** fecho compiles a whole program at once, so nothing can be loaded into one.
    This module lets programs with optional plug-ins build and run. *)

val is_native : bool
(** Always true. *)

val loadfile : string -> unit
(** @raise Error always, with [Cannot_open_dynamic_library]. *)

val loadfile_private : string -> unit
(** Likewise. *)

val adapt_filename : string -> string
(** Changes the extension to [.cmxs]. *)

(** {1 Access} These limit what loaded code may do, and so have no effect. *)

val set_allowed_units : string list -> unit
val allow_only : string list -> unit
val prohibit : string list -> unit
val allow_unsafe_modules : bool -> unit

(** {1 Units} A linked program has none left, so these find nothing. *)

val main_program_units : unit -> string list
val public_dynamically_loaded_units : unit -> string list
val all_units : unit -> string list
val unsafe_get_global_value : bytecode_or_asm_symbol:string -> Obj.t option

(** {1 Errors} *)

type linking_error = private
  | Undefined_global of string
  | Unavailable_primitive of string
  | Uninitialized_global of string

type error = private
  | Not_a_bytecode_file of string
  | Inconsistent_import of string
  | Unavailable_unit of string
  | Unsafe_file
  | Linking_error of string * linking_error
  | Corrupted_interface of string
  | Cannot_open_dynamic_library of exn
  | Library's_module_initializers_failed of exn
  | Inconsistent_implementation of string
  | Module_already_loaded of string
  | Private_library_cannot_implement_interface of string

exception Error of error

val error_message : error -> string
(** The error in words. *)
