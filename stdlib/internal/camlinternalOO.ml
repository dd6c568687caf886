type tag = int

let public_method_label name =
  let hash = ref 0 in
  String.iter (fun c -> hash := (223 * !hash) + Char.code c) name;
  (* Keeps 31 bits, with their sign. *)
  let unused = Sys.int_size - 31 in
  (!hash lsl unused) asr unused

let[@inline] new_id () = CamlinternalRuntime.fresh_id ()

let copy original =
  let block = Obj.dup (Obj.repr original) in
  Obj.set_field block 1 (Obj.repr (new_id ()));
  Obj.obj block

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
