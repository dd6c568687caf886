(** What all objects have in common. An object is a block of [Obj.object_tag]
    that starts with its method table and its id. *)

type tag

val public_method_label : string -> tag
(** The number by which C names a method: the hash of the same variant tag. *)

val new_id : unit -> int
val copy : (< .. > as 'a) -> 'a

(** {1 Types that OCaml's own compiler names}

    It emits their values, so the order of the constructors is OCaml's. *)

type label
type table
type meth
type t
type obj
type closure

type impl =
  | GetConst | GetVar | GetEnv | GetMeth | SetVar
  | AppConst | AppVar | AppEnv | AppMeth
  | AppConstConst | AppConstVar | AppConstEnv | AppConstMeth
  | AppVarConst | AppEnvConst | AppMethConst
  | MethAppConst | MethAppVar | MethAppEnv | MethAppMeth
  | SendConst | SendVar | SendEnv | SendMeth
  | Closure of closure
