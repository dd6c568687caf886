(** Names under which C code finds OCaml values. *)

val register : string -> 'a -> unit
(** Makes the value what [caml_named_value] gives for that name. *)

val register_exception : string -> exn -> unit
(** Likewise for the exception's constructor, which C code can then raise. *)
