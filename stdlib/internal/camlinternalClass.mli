(** Puts a class together at run time, when the compiler cannot see all its
    ancestors. Each of them adds its members to one layout, through a scope. *)

type scope
(** The names that one class knows, and the layout that they belong to. *)

val create : unit -> scope
(** With a new layout, and no names. *)

val of_parent : scope -> string list -> string list -> scope
(** For a class that is inherited: it shares the given instance variables and
    methods, and any other name is its own. *)

val new_slot : scope -> int
(** The index of one more field in each object. *)

val variable : scope -> string -> int
(** The index of an instance variable, which is added if it is new. *)

val method_cell : scope -> string -> Obj.t ref
(** Holds the latest definition of a method, as a function of self. *)

val freeze : scope -> scope -> unit
(** Copies the definitions in the first scope to the cells of the second, for
    calls on an ancestor. *)

val add_initializer : scope -> (Obj.t -> unit) -> unit
val set_table : scope -> Obj.t -> unit

val start_object : scope -> Obj.t -> Obj.t
(** The object that an heir gives, or a new one if that is [()]. *)

val finish_object : scope -> Obj.t -> Obj.t -> unit
(** [finish_object scope given self] runs the initialisers, unless an heir
    gave the object and will do so. *)
