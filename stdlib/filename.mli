(** File names, by the conventions of Unix. *)

val current_dir_name : string
(** A dot. *)

val parent_dir_name : string
(** Two dots. *)

val dir_sep : string
(** A slash. *)

val null : string
(** The file that is always empty. *)

val concat : string -> string -> string
(** The name of a file within a folder. *)

val is_relative : string -> bool
(** Whether the name does not start at the root. *)

val is_implicit : string -> bool
(** Whether it is relative, and starts with neither [./] nor [../]. *)

val check_suffix : string -> string -> bool
(** Whether the first string ends with the second. *)

val chop_suffix : string -> string -> string
(** Removes a suffix, which should be there. *)

val chop_suffix_opt : suffix:string -> string -> string option
(** Removes a suffix, if it is there. *)

val extension : string -> string
(** The last component from its last dot on, unless only dots precede that. *)

val remove_extension : string -> string
(** The name without its {!extension}. *)

val chop_extension : string -> string
(** Likewise. @raise Invalid_argument if there is none. *)

val basename : string -> string
(** The last component. *)

val dirname : string -> string
(** What precedes the last component. *)

val quote : string -> string
(** The string as one word for the shell. *)

val quote_command :
  string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list ->
  string
(** A command for [Sys.command], with its arguments and redirections quoted. *)

val temp_file : ?temp_dir:string -> string -> string -> string
(** Creates an empty file with a new name that has this prefix and suffix. *)

val open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string ->
  string * out_channel
(** Likewise, and leaves it open. *)

val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string
[@@fecho.since "5.1"]
(** Creates an empty folder with a new name. *)

val get_temp_dir_name : unit -> string
(** Where temporary files go. *)

val set_temp_dir_name : string -> unit
(** Changes where temporary files go. *)

val temp_dir_name : string [@@fecho.before "5.0"] [@@fecho.kept]
(** Where they go at first: [TMPDIR], or else [/tmp]. *)
