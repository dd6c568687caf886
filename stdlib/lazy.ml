type 'a t = 'a CamlinternalLazy.t

exception Undefined = CamlinternalLazy.Undefined

external force : 'a t -> 'a = "%lazy_force"

let map f suspended = lazy (f (force suspended))
let is_val = CamlinternalLazy.is_forced

(* The compiler makes no thunk for a variable. *)
let from_val result = lazy result

let map_val f suspended =
  if is_val suspended then from_val (f (force suspended)) else map f suspended

let from_fun f = lazy (f ())
let force_val = CamlinternalLazy.force_val
let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val = is_val
